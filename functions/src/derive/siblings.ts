// The facts under one parent, such as a post's likes, mostly add to the same counters.
import { BatchQueue } from '../platform/batch-queue';
import { parentPathOf } from '../platform/collection';
import { mayBeOnePartsFault } from '../platform/shared-commits';
import type { Reconciled } from './apply';
import { factsPerCommit } from './limits';
import { reconcileAll, type Wanted } from './reconcile';
import { BadEffects, type EngineContext } from './registry';

interface Waiting extends Wanted {
  context: EngineContext;
}

/** Events for one subcollection that reach an instance together share a commit. */
export class Siblings {
  private readonly batches = new BatchQueue(reconcileTogether, factsPerCommit);

  /** As `reconcileAll`. A fact that cannot be reconciled fails alone. */
  async reconcile(context: EngineContext, wanted: Wanted): Promise<Reconciled> {
    const { path } = wanted;
    if (parentPathOf(path) === '') return reconcileAll(context, [wanted]);
    const key = path.slice(0, path.lastIndexOf('/'));
    return (
      (await this.batches.add(key, { ...wanted, context })) ?? reconcileAll(context, [{ path }])
    );
  }
}

/** Gives nothing if each should try on its own. */
async function reconcileTogether(batch: [Waiting, ...Waiting[]]): Promise<Reconciled | undefined> {
  // Nothing is known of a fact with two events.
  const byPath = new Map<string, Wanted>();
  for (const one of batch) byPath.set(one.path, byPath.has(one.path) ? { path: one.path } : one);
  try {
    return await reconcileAll(batch[0].context, [...byPath.values()]);
  } catch (error) {
    if (byPath.size > 1 && (isMalformed(error) || mayBeOnePartsFault(error))) return undefined;
    throw error;
  }
}

/** Of a fact, or of its receipt. */
function isMalformed(error: unknown): boolean {
  return error instanceof BadEffects || error instanceof TypeError;
}
