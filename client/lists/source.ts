import type { Unsubscribe } from 'firebase/firestore';
import type { List, PatchOperation, Role } from '../contracts';
import type { Observer } from '../listening';

export interface LogEntry {
  version: number;
  patch: PatchOperation[];
  authorId: string;
  requestId: string;
}

/** All that a replica needs of the outside world, for one list and one user. */
export interface ListSource {
  userId: string;
  newRequestId: () => string;
  load: (version?: number) => Promise<List>;
  newestVersion: () => Promise<number>;
  /** One attempt. */
  send: (patch: PatchOperation[], requestId: string) => Promise<{ version: number }>;
  /** Gives the entries after a version, in order and each once. */
  followLog: (after: number, observer: Observer<LogEntry[]>) => Unsubscribe;
  /** `null` once the user is no longer a member. */
  followRole: (observer: Observer<Role | null>) => Unsubscribe;
  now: () => number;
  /** Ends early, and without an error, when the signal aborts. */
  pause: (ms: number, signal: AbortSignal) => Promise<void>;
}
