import { digest } from '../../platform/digest';
import type { Queue } from '../../platform/services';
import { isRefusedByFirestore } from '../../platform/store';
import { plan } from '../plan';
import { digestOf, receiptOf, saveReceipt } from '../receipt';
import { reconcile } from '../reconcile';
import type { EngineContext } from '../registry';
import { runPage } from './run-page';
import { undoSwept } from './swept';

const outdated = Symbol('outdated');

/**
 * Runs the next page of each job that a fact owes, and returns the step after it, if any. If
 * `onlyStep` has been run already, this runs nothing and returns the step that is due.
 *
 * A page commits together with the receipt's progress. So it takes effect once, and never after a
 * newer state of the fact has replaced its job.
 */
export async function advanceJobs(
  context: EngineContext,
  path: string,
  onlyStep?: string,
): Promise<string | null> {
  let next;
  try {
    next = await commitPage(context, path, onlyStep);
  } catch (error) {
    // Large rows and their index entries can pass a transaction's 10 MiB, which only Firestore can tell.
    if (!isRefusedByFirestore(error) || context.pageSize === 1) throw error;
    return advanceJobs({ ...context, pageSize: Math.ceil(context.pageSize / 2) }, path, onlyStep);
  }
  if (next !== outdated) return next;

  await reconcile(context, path);
  return advanceJobs(context, path);
}

function commitPage(
  context: EngineContext,
  path: string,
  onlyStep: string | undefined,
): Promise<string | null | typeof outdated> {
  const { store, registry, now, pageSize } = context;
  return store.transact(async (tx) => {
    const [receipt, fact] = await Promise.all([
      tx.peek(receiptOf(path)),
      tx.unlocked.get({ path }),
    ]);
    if (!receipt?.step) return null;
    if (onlyStep !== undefined && onlyStep !== receipt.step) return receipt.step;
    const { jobs } = plan(receipt, registry.effectsOf(path, fact)).applied;
    if (digestOf({ jobs }) !== digestOf({ jobs: receipt.jobs })) return outdated;

    const swept: string[] = [];
    const progressed = await Promise.all(
      receipt.owed.map(async ({ key, job, after }) => ({
        key,
        job,
        after: await runPage(
          { tx, now: now(), pageSize, after, itemTypes: registry.itemTypes },
          job,
          { registry, swept },
        ),
      })),
    );
    await undoSwept(tx, context, swept);
    return saveReceipt(tx, { ...receipt, owed: progressed.filter(({ after }) => after !== null) });
  });
}

/** One task id per step, so repeats never multiply into parallel chains of tasks. */
export async function enqueueStep(queue: Queue, fact: string, step: string | null): Promise<void> {
  if (step !== null) await queue.enqueue(digest(step), { fact, step });
}
