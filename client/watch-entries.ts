// Which posts are at the top of my feed: those delivered to it, and those of people with so many
// followers that their posts stay in their own outbox.
import {
  collection,
  collectionGroup,
  limit,
  onSnapshot,
  orderBy,
  query,
  where,
  type Timestamp,
  type Unsubscribe,
} from 'firebase/firestore';
import type { Observer, Viewer } from './watch-post';

/** The most that the rules let one query ask for. */
const mostBroadcasters = 100;

interface Source {
  /** Each post's id after its time, so that they sort as text. `undefined` while it loads. */
  keys?: string[];
  stop: Unsubscribe;
}

/** Follows the ids of the newest `size` posts. */
export function watchEntries(
  { db, userId }: Viewer,
  size: number,
  observer: Observer<string[]>,
): Unsubscribe {
  let outboxes: Map<string, Source> | undefined;

  const emit = (): void => {
    if (!outboxes) return;
    const sources = [feed, ...outboxes.values()];
    if (sources.some(({ keys }) => keys === undefined)) return;
    const newest = [...new Set(sources.flatMap(({ keys }) => keys ?? []))].sort().reverse();
    observer.next(newest.slice(0, size).map((key) => key.slice(key.indexOf('/') + 1)));
  };

  const open = (ownerId: string, name: 'feed' | 'outbox'): Source => {
    const show = (keys: string[]): void => {
      source.keys = keys;
      emit();
    };
    const entries = collection(db, 'users', ownerId, name);
    const source: Source = {
      stop: onSnapshot(
        query(entries, orderBy('createdAt', 'desc'), limit(size)),
        ({ docs }) => {
          show(
            docs.map((entry) => `${(entry.get('createdAt') as Timestamp).valueOf()}/${entry.id}`),
          );
        },
        (error) => {
          // I have just unfollowed them.
          if (name === 'outbox' && error.code === 'permission-denied') show([]);
          else observer.error(error);
        },
      ),
    };
    return source;
  };

  const feed = open(userId, 'feed');
  const stopBroadcasters = onSnapshot(
    query(
      collectionGroup(db, 'audience'),
      where('readerId', '==', userId),
      where('broadcasts', '==', true),
      limit(mostBroadcasters),
    ),
    ({ docs }) => {
      const previous = outboxes ?? new Map<string, Source>();
      const authorIds = docs.map((subscription) => subscription.get('channelId') as string);
      outboxes = new Map(authorIds.map((id) => [id, previous.get(id) ?? open(id, 'outbox')]));
      for (const [id, source] of previous) if (!outboxes.has(id)) source.stop();
      emit();
    },
    observer.error,
  );

  return () => {
    stopBroadcasters();
    for (const source of [feed, ...(outboxes?.values() ?? [])]) source.stop();
  };
}
