// The writing half of reconciling.
import { digest } from '../platform/digest';
import type { Transaction } from '../platform/transaction';
import type { Assessment } from './assess';
import { applyIncrements } from './counters/apply';
import { saveReceipt, type Receipt } from './receipt';
import type { EngineContext } from './registry';

/** A fact whose receipt the transaction has peeked at. */
export interface Due {
  path: string;
  factExists: boolean;
  receipt: Receipt | undefined;
  needs: Assessment;
}

export interface Reconciled {
  /** By fact: the step of the jobs that it still owes, if any. */
  steps: Map<string, string | null>;
  /** The counters whose changes wait for a rollup. */
  sharded: string[];
}

/** Writes what distinct facts need, and each counter once. */
export async function applyAll(
  tx: Transaction,
  { now, isRepair }: EngineContext,
  due: Due[],
): Promise<Reconciled> {
  const steps: Reconciled['steps'] = new Map();
  if (due.length === 0) return { steps, sharded: [] };
  const derivedAt = now();
  // One may count towards another that this commit removes, as a reply does.
  const removed = new Set(due.flatMap(({ path, needs }) => (needs.isOrphan ? path : [])));
  const increments = due
    .flatMap(({ needs }) => needs.increments)
    .filter(({ path }) => !removed.has(path));
  const sharded = await applyIncrements(tx, increments, { now: derivedAt, mayShard: !isRepair });

  for (const { path, factExists, receipt, needs } of due) {
    for (const entry of needs.entriesToWrite) {
      const stamp = entry.isStamped && { derivedAt };
      tx.set(entry, { ...entry.data, ...entry.initially, ...stamp, derivedFrom: path });
    }
    for (const entryPath of needs.entriesToDelete) tx.delete({ path: entryPath });
    if (needs.isOrphan) tx.delete({ path });

    const { carried } = needs.applied;
    const isAsBefore = receipt?.carried && digest([receipt.carried]) === digest([carried]);
    const step = saveReceipt(tx, {
      ...needs.applied,
      ...(carried && { carriedAt: (isAsBefore && receipt.carriedAt) || derivedAt }),
      fact: path,
      factExists: factExists && !needs.isOrphan,
    });
    steps.set(path, step);
  }
  return { steps, sharded };
}
