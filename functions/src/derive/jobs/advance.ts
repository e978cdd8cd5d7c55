import { digest } from '../../platform/digest';
import type { Queue } from '../../platform/services';
import { plan } from '../plan';
import { receiptOf, saveReceipt } from '../receipt';
import { reconcile } from '../reconcile';
import type { Workshop } from '../rules';
import { runPage } from './run-page';

const outdated = Symbol('outdated');

/**
 * Runs the next page of each job that a fact owes, and returns the step after it, if any. If
 * `onlyStep` has been run already, this runs nothing and returns the step that is due.
 *
 * A page commits together with the receipt's progress. So it takes effect once, and never after a
 * newer state of the fact has replaced its job.
 */
export async function advanceJobs(
  workshop: Workshop,
  path: string,
  onlyStep?: string,
): Promise<string | null> {
  const { store, rules, now, pageSize } = workshop;

  const next = await store.transact(async (tx) => {
    const [receipt, fact] = await Promise.all([
      tx.peek(receiptOf(path)),
      tx.unlocked.get({ path }),
    ]);
    if (!receipt?.step) return null;
    if (onlyStep !== undefined && onlyStep !== receipt.step) return receipt.step;
    const { jobs } = plan(receipt, rules.effectsOf(path, fact)).applied;
    if (digest(jobs) !== digest(receipt.jobs)) return outdated;

    const progressed = await Promise.all(
      receipt.owed.map(async ({ key, job, after }) => ({
        key,
        job,
        after: await runPage({ tx, now: now(), pageSize, after }, job, rules),
      })),
    );
    return saveReceipt(tx, { ...receipt, owed: progressed.filter(({ after }) => after !== null) });
  });
  if (next !== outdated) return next;

  await reconcile(workshop, path);
  return advanceJobs(workshop, path);
}

/** One task id per step, so repeats never multiply into parallel chains of tasks. */
export async function enqueueStep(queue: Queue, fact: string, step: string | null): Promise<void> {
  if (step !== null) await queue.enqueue(digest(step), { fact, step });
}
