import type { Firestore, Timestamp } from 'firebase-admin/firestore';
import type { Files } from './files';

/** The outside world. Handlers get it as an argument, so tests can call them in-process. */
export interface Services {
  db: Firestore;
  now: () => Timestamp;
  queue: Queue;
  accounts: Accounts;
  messaging: Messaging;
  files: Files;
  log: Log;
}

export interface Queue {
  /** Does nothing if a task with this id was enqueued before. */
  enqueue: (id: string, payload: Record<string, string>, delayMs?: number) => Promise<void>;
}

/** Firebase Auth. */
export interface Accounts {
  /** Does nothing if there is no such user. */
  remove: (userId: string) => Promise<void>;
  /** The custom claims as they are now. Those in a token can be an hour old. */
  claimsOf: (userId: string) => Promise<Record<string, unknown>>;
  /** Auth holds only phone numbers that it has verified, or that an admin has set. */
  phoneOf: (userId: string) => Promise<string | undefined>;
  holderOfPhone: (phone: string) => Promise<string | undefined>;
}

export interface Push {
  title: string;
  body: string;
  /** A device shows only the latest push with this key. At most 32 characters. */
  collapseKey: string;
  data: Record<string, string>;
}

export interface PushOutcome {
  /** Tokens that will never work again. */
  dead: string[];
  /** Tokens that another try may reach. */
  postponed: string[];
  /** One for each token that failed and is not dead. Those that no retry can cure have `advice`. */
  failures: (Error & { advice?: string })[];
}

/** Firebase Cloud Messaging. */
export interface Messaging {
  send: (tokens: string[], push: Push) => Promise<PushOutcome>;
}

export type Log = Record<'info' | 'warn' | 'error', (message: string, fields: object) => void>;
