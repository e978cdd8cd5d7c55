import { randomUUID } from 'node:crypto';
import { digest } from '../../platform/digest';
import type { Documents } from '../../platform/reader';
import type { Queue } from '../../platform/services';
import { counterLimits } from '../limits';
import type { EngineContext } from '../registry';
import { latestLabel } from './label';
import { labelsIn, lockShards, shardsOf, type ShardDoc } from './shards';
import { addToTarget, sumAmounts, type TargetDoc } from './target';

/**
 * Asks for a rollup in a second, because a shard has appeared. The shards of one round share one
 * task id. A shard that comes too late for that task is found by the task's last look.
 */
export async function scheduleRollup(
  docs: Documents,
  queue: Queue,
  { path, target }: { path: string; target: string },
): Promise<void> {
  // One batch, so both are from the same moment.
  const [shard, stored] = await Promise.all([
    docs.get<ShardDoc>({ path }),
    docs.get<TargetDoc>({ path: target }),
  ]);
  if (!shard) return;
  const round = stored?.counting?.round ?? randomUUID();
  await queue.enqueue(digest([target, round]), { target }, counterLimits.rollupMs);
}

/** The task that `scheduleRollup` asks for. With no shard left, the counter costs nothing more. */
export async function runRollup(
  context: EngineContext,
  queue: Queue,
  target: string,
): Promise<void> {
  await rollUp(context, target);
  const [late] = await context.store.findIds(shardsOf(target), { limit: 1 });
  if (late) await scheduleRollup(context.store, queue, { path: late.path, target });
}

/** Moves a counter's shards into its document. */
export function rollUp({ store, now }: EngineContext, path: string): Promise<void> {
  const { rollupMs, burst, writesPerShard, minShards, maxShards } = counterLimits;

  return store.transact(async (tx) => {
    const found = await lockShards(tx, path);
    if (!found[0]) return;
    const target = await tx.peek<TargetDoc>({ path });

    const writes = found.reduce((sum, { data }) => sum + data.writes, 0);
    const counting = {
      // Busy until after the next rollup is due, so that only a pause ends the sharding.
      busyUntil: now().toMillis() + (burst + 1) * rollupMs,
      shards: Math.min(maxShards, Math.max(minShards, Math.ceil(writes / writesPerShard))),
      round: randomUUID(),
    };
    const amounts = sumAmounts(found.map(({ data }) => data.amounts));
    const { label } = latestLabel(found.flatMap(({ data }) => labelsIn(data)));
    addToTarget(tx, { path, isTally: found[0].data.isTally, amounts, label }, { target, counting });
    for (const shard of found) tx.delete(shard);
  });
}
