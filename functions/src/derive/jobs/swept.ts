// Left to their own events, the likes of a deleted post would each write its notification.
import type { Transaction } from '../../platform/transaction';
import { applyAll, type Due } from '../apply';
import { assess } from '../assess';
import { receiptOf } from '../receipt';
import type { EngineContext } from '../registry';

/**
 * Undoes the effects of facts that the transaction deletes, where that is simple. The rest is left to
 * their events: whatever needs a job, and counts in documents that another job may write.
 */
export async function undoSwept(
  tx: Transaction,
  context: EngineContext,
  paths: string[],
): Promise<void> {
  if (paths.length === 0) return;
  const { registry } = context;
  const written = new Set(tx.writtenPaths);

  async function dueOf(path: string): Promise<Due[]> {
    const receipt = await tx.peek(receiptOf(path));
    if (!receipt) return [];
    const needs = await assess(tx.unlocked, registry, { path, fact: undefined, before: receipt });
    const isSimple =
      needs.applied.owed.length === 0 &&
      needs.increments.every((count) => count.isTally && !written.has(count.path));
    return isSimple ? [{ path, factExists: false, receipt, needs }] : [];
  }

  const childless = [...new Set(paths)].filter(
    (path) => registry.isFact(path) && registry.effectsOf(path, undefined).length === 0,
  );
  await applyAll(tx, context, (await Promise.all(childless.map(dueOf))).flat());
}
