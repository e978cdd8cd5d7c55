import { digest } from '../platform/digest';
import type { Store } from '../platform/store';
import { applyIncrements } from './counters';
import type { Effect } from './effects';
import { plan, type Plan } from './plan';
import { nothingApplied, receiptOf, saveReceipt, type Applied } from './receipt';

export type EffectsOf = (path: string, fact: unknown) => Effect[];

/**
 * Makes the derived data of one fact match the fact as it is now. Safe to run at any time and any
 * number of times. Returns the step of the jobs that are still owed, if any.
 */
export function reconcile(
  store: Store,
  effectsOf: EffectsOf,
  path: string,
): Promise<string | null> {
  return store.transact(async (tx) => {
    const [fact, receipt] = await Promise.all([tx.get({ path }), tx.get(receiptOf(path))]);
    const before = receipt ?? nothingApplied;

    const effects = effectsOf(path, fact);
    let changes = plan(before, effects);
    const parents = effects.filter((effect) => effect.kind === 'parent');
    let gone = await findGone(store, [...parents, ...counterTargets(changes)]);

    const isOrphan = parents.some((parent) => gone.has(parent.path));
    if (isOrphan) {
      changes = plan(before, effectsOf(path, undefined));
      gone = await findGone(store, counterTargets(changes));
    }

    const isLive = (count: { path: string }): boolean => !gone.has(count.path);
    const applied = { ...changes.applied, counts: changes.applied.counts.filter(isLive) };
    if (!isOrphan && isSame(before, applied)) return receipt?.step ?? null;

    await applyIncrements(tx, changes.increments.filter(isLive));
    for (const entry of changes.entriesToWrite) tx.set(entry, entry.data);
    for (const entryPath of changes.entriesToDelete) tx.delete({ path: entryPath });
    if (isOrphan) tx.delete({ path });
    return saveReceipt(tx, { ...applied, fact: path, factExists: fact !== undefined && !isOrphan });
  });
}

function counterTargets({ increments }: Plan): { path: string }[] {
  return increments.filter(({ isTally }) => !isTally);
}

/**
 * Reads without locks, or every like would queue up at its post. That is safe: a parent that goes
 * later sweeps this fact up itself, and a target that goes later fails the increment, which reruns
 * the transaction.
 */
async function findGone(store: Store, docs: { path: string }[]): Promise<Set<string>> {
  const found = await Promise.all(docs.map((doc) => store.get(doc)));
  return new Set(docs.filter((_, at) => found[at] === undefined).map(({ path }) => path));
}

function isSame(a: Applied, b: Applied): boolean {
  return digest([a.counts, a.entries, a.jobs]) === digest([b.counts, b.entries, b.jobs]);
}
