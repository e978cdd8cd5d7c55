// The facts under one parent, such as a post's likes, mostly add to the same counters.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPathOf } from '../platform/collection';
import { mayBeOnePartsFault } from '../platform/shared-commits';
import { factsPerCommit } from './limits';
import { reconcile, reconcileAll, type Wanted } from './reconcile';
import { BadEffects, type EngineContext } from './registry';

interface Waiting extends Wanted {
  context: EngineContext;
  settle: (step: Promise<string | null>) => void;
}

/** Per subcollection, one commit is under way, and the events that arrive meanwhile share the next. */
export class Siblings {
  private readonly queues = new Map<string, Waiting[]>();

  /** As `reconcile`. A fact that cannot be reconciled fails alone. */
  reconcile(context: EngineContext, wanted: Wanted): Promise<string | null> {
    const { path } = wanted;
    if (parentPathOf(path) === '') return reconcile(context, path);
    const key = path.slice(0, path.lastIndexOf('/'));

    return new Promise((settle) => {
      const queue = this.queues.get(key);
      if (queue) queue.push({ ...wanted, context, settle });
      else void this.drain(key, [{ ...wanted, context, settle }]);
    });
  }

  /** Never rejects: each failure goes to the events that it concerns, which are still open. */
  private async drain(key: string, queue: Waiting[]): Promise<void> {
    this.queues.set(key, queue);
    await nextTurn();
    for (let first = queue[0]; first; first = queue[0]) {
      const batch = queue.splice(0, factsPerCommit);
      const steps = reconcileTogether(first.context, batch);
      for (const { path, settle } of batch) settle(steps.then((all) => all.get(path) ?? null));
      await Promise.allSettled([steps]);
    }
    this.queues.delete(key);
  }
}

async function reconcileTogether(
  context: EngineContext,
  batch: Waiting[],
): Promise<Map<string, Promise<string | null> | string | null>> {
  // A fact with two events may be back, and must be read.
  const byPath = new Map<string, Wanted>();
  for (const one of batch) byPath.set(one.path, byPath.has(one.path) ? { path: one.path } : one);
  const wanted = [...byPath.values()];
  try {
    const steps = await reconcileAll(context, wanted);
    return new Map(wanted.map(({ path }, at) => [path, steps[at] ?? null]));
  } catch (error) {
    if (wanted.length === 1 || !(isMalformed(error) || mayBeOnePartsFault(error))) throw error;
    const alone = new Map(batch.map(({ path, context: own }) => [path, own]));
    return new Map([...alone].map(([path, own]) => [path, reconcile(own, path)]));
  }
}

/** Of a fact, or of its receipt. */
function isMalformed(error: unknown): boolean {
  return error instanceof BadEffects || error instanceof TypeError;
}
