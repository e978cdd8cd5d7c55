// Work outside Firestore that follows from a write, such as a push. It has no receipt and no undo.
import type { Collection, CollectionInfo, Ids } from '../platform/collection';
import type { FeatureSet } from '../platform/feature-set';
import type { ServerRoute } from '../platform/hooks';
import type { Services } from '../platform/services';
import type { Store } from '../platform/store';

export interface ReactionContext extends Omit<Services, 'db'> {
  store: Store;
  features: FeatureSet;
  route: ServerRoute;
}

export interface Reaction {
  source: CollectionInfo;
  /** Picks events of `source`. A reaction to raised tallies has none, and needs no trigger. */
  when?: (before: unknown, after: unknown) => boolean;
  run: (context: ReactionContext, path: string) => Promise<void>;
  /** If it fails, a task tries again. A failing event would slow all of its trigger's. */
  retriesInTasks?: boolean;
}

/**
 * Runs at least once for each write that `when` picks, maybe late and out of order. So `run` gets
 * only the document's ids: it must read what is true by then, and be safe to repeat.
 */
export function onDocumentChange<Data, Pattern extends string>(
  source: Collection<Data, Pattern>,
  when: (before: Data | undefined, after: Data | undefined) => boolean,
  run: (context: ReactionContext, ids: Ids<Pattern>) => Promise<void>,
): Reaction {
  return {
    source,
    when: when as Reaction['when'],
    run: (context, path) => run(context, source.idsOf(path)),
  };
}

/**
 * Runs at least once after a fact has added to a tally: within that fact's event, or with the rollup
 * of a busy tally. Several facts may share one run, and a rollup may have added nothing. If it fails, a task tries again.
 */
export function onTallyRaised<Data, Pattern extends string>(
  source: Collection<Data, Pattern>,
  run: (context: ReactionContext, ids: Ids<Pattern>) => Promise<void>,
): Reaction {
  return { source, run: (context, path) => run(context, source.idsOf(path)) };
}

export function isCreation(before: unknown, after: unknown): boolean {
  return before === undefined && after !== undefined;
}
