import type { Timestamp } from 'firebase-admin/firestore';
import type { z } from 'zod';
import type { Doc } from './collection';
import type { Operation } from './contract';
import { parseInput } from './parse-input';
import { allowanceOf, requireAllowance } from './rates';
import type { Documents, Reader } from './reader';
import { once, recordOf } from './requests';
import type { Store } from './store';
import type { Transaction } from './transaction';
import type { Turns } from './turns';

export interface ReadContext {
  /** The signed-in caller. */
  userId: string;
  store: Store;
  now: Timestamp;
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
  now: () => Timestamp;
  /** Throws unless the caller has a profile. */
  requireProfile: (docs: Documents) => Promise<unknown>;
  turns: Turns;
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
    async run({ userId, store, input, now }) {
      const parsed = parseInput<Op['input']>(operation.input, input);
      return operation.output.parse(await body({ userId, store, now: now() }, parsed));
    },
  };
}

interface WriteOptions<Op extends Operation> {
  needsProfile?: boolean;
  /** Documents that `body` will read without a lock. They then cost no round trip of their own. */
  prefetch?: (input: z.output<Op['input']>, userId: string) => Doc[];
}

/** `body` runs in a transaction, maybe more than once, so it must have no other side effects. */
export function onWrite<Op extends Operation>(
  operation: Op,
  body: Body<Op, WriteContext>,
  { needsProfile = true, prefetch = () => [] }: WriteOptions<Op> = {},
): Handler<Op> {
  return {
    operation,
    async run({ name, userId, store, input, requestId, now: clock, requireProfile, turns }) {
      const parsed = parseInput<Op['input']>(operation.input, input);

      const attempt = async (tx: Transaction): Promise<unknown> => {
        const now = clock();
        const call = { userId, name, now };
        const request = requestId ? { ...call, requestId, asked: [name, parsed] } : undefined;
        const needed = [allowanceOf(call), ...prefetch(parsed, userId)];
        if (request) needed.push(recordOf(request));
        await Promise.all([
          ...needed.map((doc) => tx.unlocked.updateTime(doc)),
          needsProfile && requireProfile(tx.unlocked),
        ]);

        const work = async (): Promise<unknown> => {
          const charge = await requireAllowance(tx, call);
          const result = await body({ userId, store: tx.unlocked, tx, now }, parsed);
          // Checked before the commit, so a result that can't be sent changes nothing.
          const output = operation.output.parse(result);
          if (request ?? tx.writtenPaths.length > 0) charge();
          return output;
        };
        return request ? once({ tx, store }, request, work) : work();
      };
      // Calls that share an allowance would only make each other run again.
      return turns.take(`${userId}/${name}`, () => store.transact(attempt));
    },
  };
}
