import type { z } from 'zod';
import type { Call, Needs, ReadContext, WriteContext } from './call';
import type { Doc } from './collection';
import { operationIn, type Operation } from './contract';
import { requireFeature } from './feature-set';
import { mayRunBesideFirstRelease } from './format';
import { KeyedQueue } from './keyed-queue';
import { parseInput } from './parse-input';
import { appUserId } from './server-call';
import { SharedCommits } from './shared-commits';
import type { Transaction } from './transaction';
import { admitWrite, performWrite, prepareWrite } from './write';

export type { Call, Needs, ReadContext, WriteContext };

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
      // That release would not find the request there, and would apply its repeat.
      const isAmongRecent = isFrequent && !call.server && !mayRunBesideFirstRelease(call.store);
      const write = await admitWrite(call, declared, { needs, isAmongRecent, mayBeHeld: true });
      const { input } = write;
      const queue = call.instance.own(KeyedQueue);
      const work = async (tx: Transaction, isShared = false): Promise<unknown> => {
        await prepareWrite(tx, write, { more: prefetch(input, call), isShared });
        return performWrite(tx, write, (context) => body(context, input));
      };
      const commit = (): Promise<unknown> =>
        sharesCommits
          ? call.instance.own(SharedCommits).transact(call.store, work)
          : call.store.transact(work);
      const inTurn = (): Promise<unknown> =>
        queueAt ? queue.run(`/${queueAt(input).path}`, commit) : commit();
      // Calls that share an allowance would only make each other run again. The app's are for many users.
      return call.userId === appUserId
        ? inTurn()
        : queue.run(`${call.userId}/${call.name}`, inTurn);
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
