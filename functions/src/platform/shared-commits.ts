import DataLoader from 'dataloader';
import { commonErrors, Refusal } from './errors';
import { callsPerSharedCommit, raceRetries } from './limits';
import { isRefusedByFirestore, type Store } from './store';
import { InvalidWrite, type Transaction } from './transaction';

interface Part {
  store: Store;
  work: (tx: Transaction, isShared?: boolean) => Promise<unknown>;
}

/**
 * Calls that reach an instance in one turn of its event loop share their round trips, and read what
 * they have in common once. Only a busy instance has several, so a quiet one waits for nothing.
 */
export class SharedCommits {
  private readonly turn = new DataLoader(commitTogether, {
    cache: false,
    maxBatchSize: callsPerSharedCommit,
    batchScheduleFn: (dispatch) => setImmediate(dispatch),
  });

  /** As `store.transact`. If `work` throws, it fails alone and writes nothing. */
  async transact(store: Store, work: Part['work']): Promise<unknown> {
    const outcome = await this.turn.load({ store, work });
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  }
}

type Outcome = PromiseSettledResult<unknown>;

async function commitTogether(parts: readonly Part[]): Promise<Outcome[]> {
  const outcomes = await tryTogether(parts);
  return Promise.allSettled(
    parts.map(async ({ store, work }, index) => {
      const outcome = outcomes[index];
      if (outcome?.status === 'fulfilled') return outcome.value;
      if (outcome?.reason instanceof Refusal) throw outcome.reason;
      // It wrote nothing. Alone, it gets the SDK's retries, as after a shared read that failed.
      return store.transact(work);
    }),
  );
}

/** Gives no outcomes if each part should try on its own. */
async function tryTogether(parts: readonly Part[]): Promise<Outcome[]> {
  const [first, second] = parts;
  if (!first || !second) return [];
  try {
    return await first.store.transact(
      (tx) => Promise.allSettled(parts.map(({ work }) => tx.apart((part) => work(part, true)))),
      { ...raceRetries, attempts: 1 },
    );
  } catch (error) {
    if (mayBeOnePartsFault(error)) return [];
    throw error;
  }
}

/** Then nothing was written, and each part tries on its own, so that only that one waits or fails. */
export function mayBeOnePartsFault(error: unknown): boolean {
  return (
    (error instanceof Refusal && error.details.reason === commonErrors.contention.reason) ||
    error instanceof InvalidWrite ||
    isRefusedByFirestore(error)
  );
}
