import { randomUUID } from 'node:crypto';
import type { Timestamp } from 'firebase-admin/firestore';
import type { Transaction } from '../../platform/transaction';
import type { Count } from '../effects';
import { counterLimits } from '../limits';
import { arriving, latestLabel } from './label';
import { addToShard } from './shards';
import { addToTarget, sumAmounts, totalsAfter, type Change, type TargetDoc } from './target';

/**
 * Applies increments with one write per target: to its document while that is quiet, and to a shard
 * while it is busy. No target is locked, so a like never waits for another.
 * Returns the targets that a rollup will write.
 */
export async function applyIncrements(
  tx: Transaction,
  increments: Count[],
  { now, mayShard }: { now: Timestamp; mayShard: boolean },
): Promise<string[]> {
  const { rollupMs, burst, minShards } = counterLimits;
  const nowMs = now.toMillis();

  const sharded: string[] = [];
  const apply = async (change: Change): Promise<void> => {
    const target = await tx.peek<TargetDoc>(change);
    const { busyUntil = nowMs, shards = minShards, round = randomUUID() } = target?.counting ?? {};
    const isBusy = busyUntil - nowMs > (burst - 1) * rollupMs;
    // What this takes back may still be in a shard. Going there too, it never shows below zero.
    const totals = Object.values(totalsAfter(target, change.amounts));
    const isAhead = totals.some((total) => total < 0 || (total === 0 && !target));

    if (mayShard && (isBusy || isAhead)) {
      addToShard(tx, change, shards);
      sharded.push(change.path);
    } else {
      const pushed = Math.min(Math.max(busyUntil, nowMs) + rollupMs, nowMs + burst * rollupMs);
      addToTarget(tx, change, { target, counting: { busyUntil: pushed, shards, round } });
    }
  };
  await Promise.all(byTarget(increments, now).map(apply));
  return sharded;
}

function byTarget(increments: Count[], now: Timestamp): Change[] {
  const changes = new Map<string, Change>();
  for (const { path, field, by, isTally, label } of increments) {
    const earlier = changes.get(path);
    changes.set(path, {
      path,
      isTally,
      amounts: sumAmounts([earlier?.amounts ?? {}, { [field]: by }]),
      ...latestLabel([earlier?.label, label && by >= 0 ? arriving(label, now) : label]),
    });
  }
  return [...changes.values()];
}
