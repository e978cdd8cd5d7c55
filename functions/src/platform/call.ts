// What a handler works with.
import type { Timestamp } from 'firebase-admin/firestore';
import type { RateLimit } from '../settings';
import type { FeatureSet } from './feature-set';
import type { Files } from './files';
import type { OperationHooks, ServerRoute } from './hooks';
import type { Instance } from './instance';
import type { Documents, Reader } from './reader';
import type { ServerCall } from './server-call';
import type { Accounts } from './services';
import type { Store } from './store';
import type { Transaction } from './transaction';

export interface ReadContext {
  /** The signed-in caller. */
  userId: string;
  store: Store;
  now: Timestamp;
  instance: Instance;
  features: FeatureSet;
}

export interface WriteContext extends Omit<ReadContext, 'store'> {
  tx: Transaction;
  /** Reads without locks. */
  store: Reader;
  /** Present if a `before` hook has held the call. The call fails if it writes and leaves this untaken. */
  hold?: { reason: string; isTaken: boolean };
}

/** An authenticated request, as the router hands it over. */
export interface Call extends Omit<ReadContext, 'now'> {
  name: string;
  input: unknown;
  requestId: string | undefined;
  rateLimit: RateLimit;
  /** Whether any of the app's operations `isFrequent`. */
  hasRecentCalls: boolean;
  now: () => Timestamp;
  /** Those of the caller's token. */
  claims: Record<string, unknown>;
  accounts: Accounts;
  files: Files;
  /** Of the page that calls, if a browser does. */
  origin: string | undefined;
  /** Present if the app's own code makes the call. No rate limit applies then. */
  server: ServerCall | undefined;
  hooks: OperationHooks;
  route: ServerRoute;
  /** Refuses a deleted or suspended account, whose token can stay valid for an hour. */
  requireCaller: (docs: Documents, needs: Needs) => Promise<void>;
}

/** What an operation asks of its caller. */
export interface Needs {
  needsProfile?: boolean;
  allowsSuspended?: boolean;
}
