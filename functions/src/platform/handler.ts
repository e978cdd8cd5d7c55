import type { Timestamp } from 'firebase-admin/firestore';
import type { z } from 'zod';
import type { Operation } from './contract';
import { parseInput } from './parse-input';
import { once } from './requests';
import type { Store } from './store';
import type { Transaction } from './transaction';

export interface ReadContext {
  /** The signed-in caller. */
  userId: string;
  /** Reads without locks, also during a write. */
  store: Store;
}

export interface WriteContext extends ReadContext {
  tx: Transaction;
  now: Timestamp;
}

/** An authenticated request, as the router hands it over. */
export interface Call extends ReadContext {
  name: string;
  input: unknown;
  requestId: string | undefined;
  now: () => Timestamp;
  /** Throws unless the caller has a profile. */
  requireProfile: () => Promise<void>;
}

export interface Handler<Op extends Operation = Operation> {
  operation: Op;
  run: (call: Call) => Promise<unknown>;
}

type Body<Op extends Operation, Context> = (
  context: Context,
  input: z.output<Op['input']>,
) => z.output<Op['output']> | Promise<z.output<Op['output']>>;

export function onRead<Op extends Operation>(
  operation: Op,
  body: Body<Op, ReadContext>,
): Handler<Op> {
  return {
    operation,
    async run({ userId, store, input }) {
      const parsed = parseInput<Op['input']>(operation.input, input);
      return operation.output.parse(await body({ userId, store }, parsed));
    },
  };
}

/** `body` runs in a transaction, maybe more than once, so it must have no other side effects. */
export function onWrite<Op extends Operation>(
  operation: Op,
  body: Body<Op, WriteContext>,
  { needsProfile = true } = {},
): Handler<Op> {
  return {
    operation,
    async run({ name, userId, store, input, requestId, now: clock, requireProfile }) {
      const parsed = parseInput<Op['input']>(operation.input, input);
      if (needsProfile) await requireProfile();

      return store.transact((tx) => {
        const now = clock();
        // The output is checked before the commit, so a result that can't be sent changes nothing.
        const work = async (): Promise<unknown> =>
          operation.output.parse(await body({ userId, store, tx, now }, parsed));
        if (requestId === undefined) return work();
        return once(tx, { userId, requestId, asked: [name, parsed], now }, work);
      });
    },
  };
}
