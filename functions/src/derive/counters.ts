import type { Transaction } from '../platform/transaction';
import type { Count, TallyDoc } from './effects';

/**
 * Applies increments with one write per document, and without locking it first, so that many
 * facts can count on one target at once. Nothing is clamped at zero: that would hide drift.
 * It may read, so it comes before the transaction's other writes.
 */
export async function applyIncrements(tx: Transaction, increments: Count[]): Promise<void> {
  const tallies = increments.filter(({ isTally }) => isTally);
  const reachesZero = await Promise.all(
    tallies.map(
      async ({ path, by }) => by < 0 && (await tx.get<TallyDoc>({ path }))?.count === -by,
    ),
  );
  tallies.forEach(({ path, field, by }, at) => {
    if (reachesZero[at]) tx.delete({ path });
    else tx.incrementOrCreate({ path }, { [field]: by });
  });

  const amountsByPath = new Map<string, Record<string, number>>();
  for (const { path, field, by, isTally } of increments) {
    if (!isTally) amountsByPath.set(path, { ...amountsByPath.get(path), [field]: by });
  }
  for (const [path, amounts] of amountsByPath) tx.increment({ path }, amounts);
}
