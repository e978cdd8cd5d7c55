// What `hearth/testing` promises. Each name here is kept in later releases.
import type { LikeKind } from '../api/contract';
import type { Caller } from '../api/methods';
import type { ServerApi } from '../api/server-api';
import type { Difference } from '../derive/audit/inspection';
import type { Push } from '../platform/services';
import type { Delivery } from './deliveries';
import type { Usage } from './tap';

/** Someone who is signed in, with the client's methods. */
export type TestPerson<Features = unknown, Kind extends string = LikeKind> = Caller<
  Features,
  Kind
> & { id: string };

export interface LogLine extends Record<string, unknown> {
  level: 'info' | 'warn' | 'error';
  message: string;
}

export interface TestApp<Features = unknown, Kind extends string = LikeKind> extends ServerApi<
  Features,
  Kind
> {
  /** A sample account with a profile. Its id is `HANDLE-id`. */
  person: (handle: string) => Promise<TestPerson<Features, Kind>>;
  people: <const Handles extends string[]>(
    ...handles: Handles
  ) => Promise<{ [At in keyof Handles]: TestPerson<Features, Kind> }>;
  /** A sample account with that claim. */
  moderator: (handle?: string) => Promise<TestPerson<Features, Kind>>;
  admin: (handle?: string) => Promise<TestPerson<Features, Kind>>;
  /** An account that has no profile yet. */
  caller: (id: string) => TestPerson<Features, Kind>;
  /** Runs the triggers, jobs and `after` hooks that are due, until none is left. It rejects if one fails for good. */
  settle: (delivery?: Delivery) => Promise<void>;
  /** Recomputes all derived data, and gives what differs. */
  audit: (options?: { repair?: boolean }) => Promise<Difference[]>;
  /** What `work` would be billed for. */
  meter: (work: () => unknown) => Promise<Usage>;
  /** A document as it is stored. */
  read: (path: string) => Promise<Record<string, unknown> | undefined>;
  /** What was handed to Firebase Cloud Messaging. */
  pushes: (Push & { tokens: string[] })[];
  logs: LogLine[];
  clock: { advance: (ms: number) => void };
  close: () => Promise<void>;
}
