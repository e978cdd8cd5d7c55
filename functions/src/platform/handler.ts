import type { Timestamp } from 'firebase-admin/firestore';
import type { z } from 'zod';
import type { RateLimit } from '../settings';
import type { Doc } from './collection';
import { operationIn, type Operation } from './contract';
import { requireFeature, type FeatureSet } from './feature-set';
import { mayRunBesideFirstRelease } from './format';
import type { Instance } from './instance';
import { KeyedQueue } from './keyed-queue';
import { parseInput } from './parse-input';
import { allowanceOf, requireAllowance } from './rates';
import type { Documents, Reader } from './reader';
import { recentCallsOf } from './recent-calls';
import { once, prefetchRecords } from './requests';
import type { Accounts } from './services';
import { SharedCommits } from './shared-commits';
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
  /** Refuses a deleted or suspended account, whose token can stay valid for an hour. */
  requireCaller: (docs: Documents, needs: Needs) => Promise<void>;
}

/** What an operation asks of its caller. */
export interface Needs {
  needsProfile?: boolean;
  allowsSuspended?: boolean;
}

export interface Handler<Op extends Operation = Operation> {
  operation: Op;
  run: (call: Call) => Promise<unknown>;
}

type Body<Op extends Operation, Context> = (
  context: Context,
  input: z.output<Op['input']>,
) => z.output<Op['output']> | Promise<z.output<Op['output']>>;

/** By operation, which the wrappers around a handler pass on. */
const readingOperations = new WeakSet<Operation>();

const frequentOperations = new WeakSet<Operation>();

export function isFrequentHandler({ operation }: Handler): boolean {
  return frequentOperations.has(operation);
}

export function isReadHandler({ operation }: Handler): boolean {
  return readingOperations.has(operation);
}

export function readHandler<Op extends Operation>(
  declared: Op,
  body: Body<Op, ReadContext>,
  needs: Needs = {},
): Handler<Op> {
  readingOperations.add(declared);
  return {
    operation: declared,
    async run({ userId, store, input, now, instance, features, requireCaller }) {
      const operation = operationIn(features, declared);
      const parsed = parseInput<Op['input']>(operation.input, input);
      const read = async (): Promise<unknown> =>
        body({ userId, store, now: now(), instance, features }, parsed);
      // Side by side, so that the check costs no round trip. Its refusal comes first.
      const [check, result] = await Promise.allSettled([requireCaller(store, needs), read()]);
      if (check.status === 'rejected') throw check.reason;
      if (result.status === 'rejected') throw result.reason;
      return operation.output.parse(result.value);
    },
  };
}

interface WriteOptions<Op extends Operation> extends Needs {
  /** Documents that `body` will read without a lock. They then cost no round trip of their own. */
  prefetch?: (input: z.output<Op['input']>, call: Call) => Doc[];
  /** A document that many users' calls all write. An instance runs those one at a time. */
  queueAt?: (input: z.output<Op['input']>) => Doc;
  /** Simultaneous calls may share a commit: `body` locks nothing, and no two users write one document. */
  sharesCommits?: boolean;
  /** It is called often and has a small result, so it is kept among the caller's recent calls. */
  isFrequent?: boolean;
}

/** `body` runs in a transaction, maybe more than once, so it must have no other side effects. */
export function writeHandler<Op extends Operation>(
  declared: Op,
  body: Body<Op, WriteContext>,
  { prefetch = () => [], queueAt, sharesCommits, isFrequent, ...needs }: WriteOptions<Op> = {},
): Handler<Op> {
  if (isFrequent) frequentOperations.add(declared);
  return {
    operation: declared,
    async run(call) {
      const operation = operationIn(call.features, declared);
      const input = parseInput<Op['input']>(operation.input, call.input);
      // That release would not find the request there, and would apply its repeat.
      const isAmongRecent = isFrequent && !mayRunBesideFirstRelease(call.store);
      const write = { call, operation, input, needs, isAmongRecent };
      const queue = call.instance.own(KeyedQueue);
      const work = async (tx: Transaction, isShared = false): Promise<unknown> => {
        await prepareWrite(tx, write, { more: prefetch(input, call), isShared });
        return performWrite(tx, write, (context) => body(context, input));
      };
      const commit = (): Promise<unknown> =>
        sharesCommits
          ? call.instance.own(SharedCommits).transact(call.store, work)
          : call.store.transact(work);
      // Calls that share an allowance would only make each other run again.
      return queue.run(`${call.userId}/${call.name}`, () =>
        queueAt ? queue.run(`/${queueAt(input).path}`, commit) : commit(),
      );
    },
  };
}

/** For an operation that concerns another feature, and answers `feature-off` without it. */
export function onlyWith<Op extends Operation>(
  feature: string,
  { operation, run }: Handler<Op>,
): Handler<Op> {
  return {
    operation,
    async run(call) {
      requireFeature(call.features, feature);
      return run(call);
    },
  };
}

/** A writing call, with its parsed input. */
export interface Write {
  call: Call;
  operation: Operation;
  input: unknown;
  /** A write needs a profile unless this says otherwise. */
  needs?: Needs;
  isAmongRecent?: boolean | undefined;
}

/** Reads all that the guards of a write need, and `more`, in one round trip. */
export async function prepareWrite(
  { unlocked }: Transaction,
  { call, needs, isAmongRecent }: Write,
  { more = [], isShared }: { more?: Doc[]; isShared: boolean },
): Promise<void> {
  const { userId, requestId, hasRecentCalls } = call;
  const allowance = !isAmongRecent ? [allowanceOf(call)] : requestId ? [] : [recentCallsOf(userId)];
  await Promise.all([
    ...[...allowance, ...more].map((doc) => unlocked.updateTime(doc)),
    requestId &&
      prefetchRecords(
        unlocked,
        { userId, requestId, hasRecentCalls },
        isAmongRecent && !isShared ? 'query' : 'gets',
      ),
    call.requireCaller(unlocked, { needsProfile: true, ...needs }),
  ]);
}

/** Runs `body` once per request id, and within the rate limit. */
export function performWrite(
  tx: Transaction,
  { call, operation, input, isAmongRecent = false }: Write,
  body: (context: WriteContext) => unknown,
): Promise<unknown> {
  const { userId, name, requestId, store, instance, features, rateLimit, hasRecentCalls } = call;
  const now = call.now();

  const work = async (): Promise<unknown> => {
    const charge = await requireAllowance(tx, { userId, name, now, isAmongRecent }, rateLimit);
    const result = await body({ userId, store: tx.unlocked, tx, now, instance, features });
    // Checked before the commit, so a result that can't be sent changes nothing.
    const output = operation.output.parse(result);
    if (requestId ?? tx.writtenPaths.length > 0) charge();
    return output;
  };
  if (!requestId) return work();
  return once(
    { tx, store },
    { userId, requestId, now, isAmongRecent, hasRecentCalls, asked: [name, input] },
    work,
  );
}
