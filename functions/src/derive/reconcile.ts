import type { Transaction } from '../platform/transaction';
import { assess } from './assess';
import { applyIncrements } from './counters/apply';
import { listsItsTargets, nothingApplied, receiptOf, saveReceipt, type Applied } from './receipt';
import type { EngineContext } from './registry';

/** What the audit found not to be as the receipt says. */
export interface Redo {
  /** The path of an entry to write or delete again. */
  entry?: string;
  /** The key of a job to run again. */
  job?: string;
}

export interface Wanted {
  path: string;
  /** From the event of its deletion: the parents that it had. */
  deletedBelow?: string[];
}

/**
 * Makes the derived data of one fact match the fact as it is now. Safe to run at any time and any
 * number of times. Returns the step of the jobs that are still owed, if any.
 *
 * The audit passes `redo`. It has no queue for rollups, so its changes are never sharded.
 */
export async function reconcile(
  context: EngineContext,
  path: string,
  redo?: Redo,
): Promise<string | null> {
  const [step = null] = await reconcileAll(context, [{ path }], redo);
  return step;
}

/** `reconcile` for distinct facts in one commit, which writes each counter once. */
export function reconcileAll(
  { store, registry, now }: EngineContext,
  wanted: Wanted[],
  redo?: Redo,
): Promise<(string | null)[]> {
  return store.transact(async (tx) => {
    // In this order: a receipt read before the lock could belong to an older state of the fact.
    const facts = await lockFacts(tx, wanted);
    const assessed = await Promise.all(
      wanted.map(async ({ path }, at) => {
        const receipt = await tx.peek(receiptOf(path));
        const before = withRedo(receipt ?? nothingApplied, redo);
        const needs = await assess(tx.unlocked, registry, { path, fact: facts[at], before });
        const isDone = needs.isUpToDate && listsItsTargets(receipt);
        return { path, receipt, needs, isDone, factExists: facts[at] !== undefined };
      }),
    );

    const due = assessed.filter(({ isDone }) => !isDone);
    if (due.length === 0) return assessed.map(({ receipt }) => receipt?.step ?? null);
    const derivedAt = now();
    // One may count towards another that this commit removes, as a reply does.
    const removed = new Set(due.flatMap(({ path, needs }) => (needs.isOrphan ? path : [])));
    const increments = due
      .flatMap(({ needs }) => needs.increments)
      .filter(({ path }) => !removed.has(path));
    await applyIncrements(tx, increments, { now: derivedAt, mayShard: !redo });

    return assessed.map(({ path, receipt, needs, isDone, factExists }) => {
      if (isDone) return receipt?.step ?? null;
      for (const entry of needs.entriesToWrite) {
        const stamp = entry.isStamped && { derivedAt };
        tx.set(entry, { ...entry.data, ...entry.initially, ...stamp, derivedFrom: path });
      }
      for (const entryPath of needs.entriesToDelete) tx.delete({ path: entryPath });
      if (needs.isOrphan) tx.delete({ path });
      return saveReceipt(tx, {
        ...needs.applied,
        fact: path,
        factExists: factExists && !needs.isOrphan,
      });
    });
  });
}

/**
 * One read of a parent that is gone stands for all its deleted children. Should one be back, it has no
 * effects either, and its own event removes it.
 */
async function lockFacts(tx: Transaction, wanted: Wanted[]): Promise<unknown[]> {
  const wentWithParent = await Promise.all(
    wanted.map(async ({ deletedBelow = [] }) => {
      const parents = wanted.length > 1 ? deletedBelow : [];
      const found = await Promise.all(parents.map((path) => tx.unlocked.get({ path })));
      return found.includes(undefined);
    }),
  );
  return Promise.all(wanted.map(async (doc, at) => (wentWithParent[at] ? undefined : tx.get(doc))));
}

function withRedo(applied: Applied, { entry, job }: Redo = {}): Applied {
  const entries = applied.entries.filter(({ path }) => path !== entry);
  if (entry !== undefined) entries.push({ path: entry, digest: 'redo' });
  const jobs = applied.jobs.map((one) => (one.key === job ? { ...one, digest: 'redo' } : one));
  return { ...applied, entries, jobs };
}
