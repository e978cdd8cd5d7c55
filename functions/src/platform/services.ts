import type { Firestore, Timestamp } from 'firebase-admin/firestore';

/** The outside world. Handlers get it as an argument, so tests can call them in-process. */
export interface Services {
  db: Firestore;
  now: () => Timestamp;
  queue: Queue;
  log: Log;
}

export interface Queue {
  /** Does nothing if a task with this id was enqueued before. */
  enqueue: (id: string, payload: Record<string, string>, delayMs?: number) => Promise<void>;
}

export type Log = Record<'info' | 'warn' | 'error', (message: string, fields: object) => void>;
