import type { Store } from '../platform/store';
import { readJobPage } from './jobs';
import { receiptOf, saveReceipt } from './receipt';

/**
 * Runs the next page of each job that a fact owes, and returns the step after it, if any.
 *
 * A page commits together with the receipt's progress. So it takes effect once, and never after a
 * newer state of the fact has replaced its job.
 */
export function advanceJobs(store: Store, path: string, pageSize: number): Promise<string | null> {
  return store.transact(async (tx) => {
    const receipt = await tx.get(receiptOf(path));
    if (!receipt?.step) return null;

    const pages = await Promise.all(
      receipt.owed.map(async (owed) => ({
        owed,
        ...(await readJobPage({ store, tx, pageSize }, owed.job, owed.after)),
      })),
    );
    for (const { write } of pages) write();

    const unfinished = pages.filter(({ next }) => next !== null);
    return saveReceipt(tx, {
      ...receipt,
      owed: unfinished.map(({ owed, next }) => ({ ...owed, after: next })),
    });
  });
}
