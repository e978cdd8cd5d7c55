// The facts under one parent, such as a post's likes, mostly add to the same counters.
import { BatchQueue } from '../platform/batch-queue';
import { parentPathOf } from '../platform/collection';
import { mayBeOnePartsFault } from '../platform/shared-commits';
import { factsPerCommit } from './limits';
import { reconcile, reconcileAll, type Wanted } from './reconcile';
import { BadEffects, type EngineContext } from './registry';

interface Waiting extends Wanted {
  context: EngineContext;
}

/** Events for one subcollection that reach an instance together share a commit. */
export class Siblings {
  private readonly batches = new BatchQueue(reconcileTogether, factsPerCommit);

  /** As `reconcile`. A fact that cannot be reconciled fails alone. */
  async reconcile(context: EngineContext, wanted: Wanted): Promise<string | null> {
    const { path } = wanted;
    const waiting = { ...wanted, context };
    const steps = await (parentPathOf(path) === ''
      ? reconcileTogether([waiting])
      : this.batches.add(path.slice(0, path.lastIndexOf('/')), waiting));
    return steps.get(path) ?? null;
  }
}

async function reconcileTogether(
  batch: [Waiting, ...Waiting[]],
): Promise<Map<string, Promise<string | null> | string | null>> {
  // Nothing is known of a fact with two events.
  const byPath = new Map<string, Wanted>();
  for (const one of batch) byPath.set(one.path, byPath.has(one.path) ? { path: one.path } : one);
  const wanted = [...byPath.values()];
  try {
    const steps = await reconcileAll(batch[0].context, wanted);
    return new Map(wanted.map(({ path }, at) => [path, steps[at] ?? null]));
  } catch (error) {
    if (wanted.length === 1 || !(isMalformed(error) || mayBeOnePartsFault(error))) throw error;
    const alone = new Map(batch.map(({ path, context }) => [path, context]));
    return new Map([...alone].map(([path, context]) => [path, reconcile(context, path)]));
  }
}

/** Of a fact, or of its receipt. */
function isMalformed(error: unknown): boolean {
  return error instanceof BadEffects || error instanceof TypeError;
}
