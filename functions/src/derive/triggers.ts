// Which triggers an app needs. Each is a Cloud Run service, and a project's quota allows few.
import { parentPathOf, type CollectionInfo } from '../platform/collection';
import { shards } from './counters/shards';
import type { Derivation } from './derivation';
import type { Reaction } from './reaction';

export interface Trigger {
  /** It is deployed as derive-NAME. The name changes with the pattern and the event. */
  name: string;
  pattern: string;
  on: 'written' | 'created' | 'deleted';
  /** A shared trigger's pattern may match more than these. */
  sources: CollectionInfo[];
  isSeldom: boolean;
}

interface Needs {
  collections: CollectionInfo[];
  derivations: Derivation[];
  reactions: Reaction[];
}

export const shardTrigger: Trigger = { ...ownTriggerOf(shards), on: 'created' };

export function triggersOf({ collections, derivations, ...others }: Needs): Trigger[] {
  const reactions = others.reactions.filter(({ when }) => when);
  const triggers = new Map<string, Trigger>();
  for (const source of new Set([...derivations, ...reactions].map((one) => one.source))) {
    const trigger = triggerFor(source, { collections, derivations, reactions });
    const shared = triggers.get(trigger.name);
    if (shared && shared.pattern !== trigger.pattern) {
      throw new Error(
        `Two watched collections are named ${source.name}, as their triggers would be.`,
      );
    }
    const sources = [...(shared?.sources ?? []), source];
    triggers.set(trigger.name, {
      ...trigger,
      sources,
      isSeldom: trigger.isSeldom && (shared?.isSeldom ?? true),
    });
  }
  return [...triggers.values(), shardTrigger];
}

function triggerFor(
  source: CollectionInfo,
  { collections, derivations, reactions }: Needs,
): Trigger {
  const own = ownTriggerOf(source);
  const parent = collections.find((one) => one.contains(parentPathOf(source.pattern)));
  if (parent?.traits.oneTriggerBelow) {
    const name = `under${parent.name.replace(/^./, (first) => first.toUpperCase())}`;
    return { ...own, name, pattern: `${parent.pattern}/{subcollection}/{documentId}` };
  }
  const needsOnlyDeletions =
    reactions.every((one) => one.source !== source) &&
    derivations.every((one) => one.source !== source || one.isForDeletion);
  return needsOnlyDeletions
    ? { ...own, name: `${source.name}Deleted`, on: 'deleted', isSeldom: true }
    : own;
}

function ownTriggerOf(source: CollectionInfo): Trigger {
  const { name, pattern, traits } = source;
  return {
    name,
    pattern,
    on: traits.isOnlyCreated ? 'created' : 'written',
    sources: [source],
    isSeldom: traits.seldomWritten ?? false,
  };
}
