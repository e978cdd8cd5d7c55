import type { Transaction } from '../platform/transaction';
import { applyAll, type Due, type Reconciled } from './apply';
import { assess } from './assess';
import { listsItsTargets, nothingApplied, receiptOf, receipts, type Applied } from './receipt';
import type { EngineContext } from './registry';

/** What the audit found not to be as the receipt says. */
export interface Redo {
  /** The path of an entry to write or delete again. */
  entry?: string;
  /** The key of a job to run again. */
  job?: string;
}

/** A fact, and what its event suggests. That saves reads and round trips, and decides nothing. */
export interface Wanted {
  path: string;
  isNew?: boolean;
  /** The counters that it adds to. */
  addsTo?: string[];
  /** The parents on its own path, if it was deleted. One that it merely names can change. */
  deletedBelow?: string[];
}

/**
 * Makes the derived data of one fact match the fact as it is now. Safe to run at any time and any
 * number of times. Returns the step of the jobs that are still owed, if any.
 */
export async function reconcile(
  context: EngineContext,
  path: string,
  redo?: Redo,
): Promise<string | null> {
  const { steps } = await reconcileAll(context, [{ path }], redo);
  return steps.get(path) ?? null;
}

/** `reconcile` for distinct facts in one commit, which writes each counter once. */
export function reconcileAll(
  context: EngineContext,
  wanted: Wanted[],
  redo?: Redo,
): Promise<Reconciled> {
  let attempts = 0;
  return context.store.transact(async (tx) => {
    const isFirstAttempt = attempts++ === 0;
    // In this order: a receipt read before the lock could belong to an older state of the fact.
    const [facts] = await Promise.all([
      lockFacts(tx, wanted),
      ...wanted.flatMap(({ addsTo = [] }) =>
        addsTo.map((path) => tx.unlocked.updateTime({ path })),
      ),
    ]);

    async function assessOne({ path, isNew, deletedBelow }: Wanted, fact: unknown): Promise<Due> {
      const against = (before: Applied): ReturnType<typeof assess> =>
        assess(tx.unlocked, context.registry, { path, fact, before });
      const factExists = fact !== undefined;

      const asNew = isNew && isFirstAttempt && factExists && (await against(nothingApplied));
      if (asNew && !asNew.isOrphan && !asNew.isUpToDate) {
        tx.presumeAbsent(receiptOf(path));
        return { path, factExists, receipt: undefined, needs: asNew };
      }
      // The sweep of a deleted parent has mostly taken the receipts along.
      if (deletedBelow?.length) await tx.unlocked.getIfAny(receipts.all(), receiptOf(path));
      const receipt = await tx.peek(receiptOf(path));
      const needs = await against(withRedo(receipt ?? nothingApplied, redo));
      return { path, factExists, receipt, needs };
    }

    const assessed = await Promise.all(wanted.map((one, at) => assessOne(one, facts[at])));
    const due = assessed.filter(
      ({ needs, receipt }) => !needs.isUpToDate || !listsItsTargets(receipt),
    );
    const { steps, sharded } = await applyAll(tx, context, due);
    const earlier = assessed.map(({ path, receipt }) => [path, receipt?.step ?? null] as const);
    return { steps: new Map([...earlier, ...steps]), sharded };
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
