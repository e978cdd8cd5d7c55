// Writes that would race for the same documents share one transaction instead.
import { randomUUID } from 'node:crypto';
import type { WriteContext } from './call';
import { commitBatchLimits } from './limits';
import type { Transaction } from './transaction';
import { performWrite, prepareWrite, type Write } from './write';

export interface BatchedWrite extends Write {
  /** The most that it adds to a commit. */
  bytes: number;
}

/** One attempt at committing a batch. */
export interface BatchAttempt<Member> {
  /** Called for each member in order. If it throws, that one fails alone: it must write last. */
  write: (context: WriteContext & { requestId: string }, member: Member) => Promise<unknown>;
  onCommit: () => void;
}

/** Makes all the locking reads of an attempt. */
export type BatchOpener<Member> = (
  tx: Transaction,
  members: Member[],
) => Promise<BatchAttempt<Member>>;

interface Waiting<Member> {
  member: Member;
  requestId: string;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/** Per key, one transaction is under way, and the writes that arrive meanwhile form the next. */
export class CommitBatcher<Member extends BatchedWrite> {
  private readonly queues = new Map<string, Waiting<Member>[]>();

  /** Members with the same key must give openers that do the same. */
  commit(key: string, write: Member, open: BatchOpener<Member>): Promise<unknown> {
    // A commit that failed may have landed, and the SDK then runs the transaction again.
    const requestId = write.call.requestId ?? randomUUID();
    const member = { ...write, call: { ...write.call, requestId } };

    return new Promise((resolve, reject) => {
      const queue = this.queues.get(key);
      const waiting = { member, requestId, resolve, reject };
      if (queue) queue.push(waiting);
      else void this.drain(key, [waiting], open);
    });
  }

  /** Never rejects: each failure goes to the calls that it concerns, which are still open. */
  private async drain(
    key: string,
    queue: Waiting<Member>[],
    open: BatchOpener<Member>,
  ): Promise<void> {
    this.queues.set(key, queue);
    for (let first = queue[0]; first; first = queue[0]) {
      let batch = [first];
      try {
        const answers = await first.member.call.store.transact((tx) => {
          // After a lost race, the batch takes in those who have arrived since.
          batch = queue.slice(0, batchSize(queue));
          return attempt(tx, batch, open);
        }, commitBatchLimits.retries);
        for (const answer of answers) answer();
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
      queue.splice(0, batch.length);
    }
    this.queues.delete(key);
  }
}

function batchSize(queue: Waiting<BatchedWrite>[]): number {
  let bytes = 0;
  const over = queue.findIndex(
    ({ member }, at) =>
      at === commitBatchLimits.writes || (bytes += member.bytes) > commitBatchLimits.bytes,
  );
  return over < 0 ? queue.length : Math.max(1, over);
}

/** Returns the answers to give after the commit. Even a refusal may rest on an earlier member. */
async function attempt<Member extends BatchedWrite>(
  tx: Transaction,
  batch: Waiting<Member>[],
  open: BatchOpener<Member>,
): Promise<(() => void)[]> {
  const members = batch.map(({ member }) => member);
  const [{ write, onCommit }, prepared] = await Promise.all([
    open(tx, members),
    Promise.allSettled(members.map((member) => prepareWrite(tx, member, { isShared: true }))),
  ]);

  const answers = [onCommit];
  for (const [at, { member, requestId, resolve, reject }] of batch.entries()) {
    try {
      if (prepared[at]?.status === 'rejected') throw prepared[at].reason;
      const result = await performWrite(tx, member, (context) =>
        write({ ...context, requestId }, member),
      );
      answers.push(() => {
        resolve(result);
      });
    } catch (error) {
      answers.push(() => {
        reject(error);
      });
    }
  }
  return answers;
}
