// Hooks as an app declares them.
import type { Timestamp } from 'firebase-admin/firestore';
import type { z } from 'zod';
import type {
  AfterHook,
  BeforeHook,
  BeforeTools,
  HookedCall,
  ServerRoute,
} from '../platform/hooks';
import { hookLimits } from '../platform/limits';
import type { Reader } from '../platform/reader';
import type { Store } from '../platform/store';
import type { OperationName, OperationNamed } from './contract';
import { serverApi, type ServerApi } from './server-api';

type Hookable = OperationName | `app-${string}.${string}`;

type CallTo<Name extends Hookable> = Name extends unknown
  ? Omit<HookedCall, 'depth'> & { operation: Name; input: z.output<OperationNamed<Name>['input']> }
  : never;

type CommittedTo<Name extends Hookable> = Name extends unknown
  ? CallTo<Name> & { result: z.output<OperationNamed<Name>['output']> }
  : never;

interface Tools {
  hearth: ServerApi;
  now: Timestamp;
}

export type BeforeContext<Name extends Hookable> = CallTo<Name> &
  Tools &
  BeforeTools & { store: Reader };

export type AfterContext<Name extends Hookable> = CommittedTo<Name> &
  Tools & {
    store: Store;
    /** The same in each run for one write. As a `requestId`, it makes a call happen once. */
    key: string;
  };

type Input<Name> = z.input<OperationNamed<Name>['input']>;

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- A hook need not return.
type Changes<Name> = Partial<Input<Name>> | undefined | void;

/**
 * Runs before a writing operation, outside its transaction. It refuses the call by throwing what
 * `defineError` has made, or returns the fields of the input to replace. It may also `hold` the call.
 */
export function before<const Name extends Hookable>(
  operations: Name | Name[],
  hook: (context: BeforeContext<Name>) => Changes<Name> | Promise<Changes<Name>>,
  { timeoutMs = hookLimits.timeoutMs }: { timeoutMs?: number } = {},
): BeforeHook {
  return {
    stage: 'before',
    operations: [operations].flat(),
    timeoutMs,
    run: (call, tools) => hook(contextOf(call, tools) as BeforeContext<Name>),
  };
}

/**
 * Runs at least once for each committed write, maybe late and out of order. `when` must be pure: it
 * is asked in the call's transaction, and a write that it passes over costs nothing.
 */
export function after<const Name extends Hookable>(
  operations: Name | Name[],
  hook: (context: AfterContext<Name>) => unknown,
  { when = () => true }: { when?: (call: CommittedTo<Name>) => boolean } = {},
): AfterHook {
  return {
    stage: 'after',
    operations: [operations].flat(),
    when: when as unknown as AfterHook['when'],
    run: (call, tools) => hook(contextOf(call, tools) as AfterContext<Name>),
  };
}

function contextOf(
  { depth, ...call }: HookedCall,
  { route, ...tools }: { route: ServerRoute; now: Timestamp },
): object {
  const nowMs = (): number => Math.max(Date.now(), tools.now.toMillis());
  return { ...call, ...tools, hearth: serverApi(route, { depth: depth + 1, nowMs }) };
}
