// An app's code that runs before or after an operation. api/hooks.ts gives these their types.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Reader } from './reader';
import type { ServerCall } from './server-call';
import type { Store } from './store';

/** Makes a call on behalf of server code. */
export type ServerRoute = (request: {
  userId: string;
  data: unknown;
  server: ServerCall;
}) => Promise<unknown>;

/** A call, as its hooks learn of it. */
export interface HookedCall {
  /** Such as `posts.create`. */
  operation: string;
  userId: string;
  input: unknown;
  /** Whether server code made it, instead of a client. */
  isFromServer: boolean;
  isSilent: boolean;
  /** How many hooks have led to it. */
  depth: number;
}

export interface CommittedCall extends HookedCall {
  result: unknown;
}

interface Tools<Docs> {
  store: Docs;
  now: Timestamp;
  route: ServerRoute;
}

export interface BeforeTools {
  /** Aborted when the time is up. Give it to `fetch`. */
  signal: AbortSignal;
  /** Keeps what the call writes for review: only its author sees it until a moderator decides. */
  hold: (reason: string) => undefined;
}

export interface BeforeHook {
  stage: 'before';
  operations: string[];
  timeoutMs: number;
  /** Gives the fields of the input to replace, if any. */
  run: (call: HookedCall, tools: Tools<Reader> & BeforeTools) => unknown;
}

export interface AfterHook {
  stage: 'after';
  operations: string[];
  when: (call: CommittedCall) => boolean;
  run: (call: CommittedCall, tools: Tools<Store> & { key: string }) => unknown;
}

export type Hook = BeforeHook | AfterHook;

/** Those on one operation, in the order of the features. */
export interface OperationHooks {
  before: BeforeHook[];
  after: (AfterHook & { feature: string })[];
}

export function hooksOn(
  features: { name: string; hooks?: Hook[] }[],
  operation: string,
): OperationHooks {
  const all = features
    .flatMap(({ name, hooks = [] }) => hooks.map((hook) => ({ ...hook, feature: name })))
    .filter(({ operations }) => operations.includes(operation));
  return {
    before: all.filter((hook) => hook.stage === 'before'),
    after: all.filter((hook) => hook.stage === 'after'),
  };
}
