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
import { invalidField } from './errors';
import { Listeners, type Observer, type Viewer, type WatchOptions } from './listening';

/** The most that the rules let one query ask for. */
export const widestWindow = 100;
const mostBroadcasters = widestWindow;
const mostTypes = 10;

/** The next window to try for a page of `size`. */
export function widened(windowSize: number, size: number): number {
  return Math.min(widestWindow, windowSize + Math.ceil(size / 2));
}

export interface FeedOptions<Type extends string = string> extends WatchOptions {
  /** Only posts of these types. */
  types?: Type[] | undefined;
}

export interface Entry {
  /** Its id after its time, so that entries sort as text. */
  key: string;
  postId: string;
  authorId: string;
  reposterId?: string;
  quoted?: { authorId: string };
}

/** The SDK would throw on an empty list. The callable checks the names, at the first visit. */
export function typesOf({ types }: FeedOptions): string[] | undefined {
  if (!types) return undefined;
  if (Array.isArray(types) && types.length > 0 && types.length <= mostTypes) return types;
  throw invalidField('types', `must name 1 to ${mostTypes} types, or be left out`);
}

/** Follows the newest `size` entries. */
export function watchEntries(
  { db, userId, types }: Viewer & Pick<FeedOptions, 'types'>,
  size: number,
  observer: Observer<Entry[]>,
): Unsubscribe {
  const watchBox = (ownerId: string, next: (entries: Entry[]) => void): Unsubscribe => {
    const isMine = ownerId === userId;
    const box = collection(db, 'users', ownerId, isMine ? 'feed' : 'outbox');
    return onSnapshot(
      query(
        box,
        ...(types ? [where('type', 'in', types)] : []),
        orderBy('createdAt', 'desc'),
        limit(size),
      ),
      ({ docs }) => {
        next(
          docs.map((entry) => {
            const { createdAt, ...ids } = entry.data() as Entry & { createdAt: Timestamp };
            return { ...ids, key: `${createdAt.valueOf()}/${entry.id}` };
          }),
        );
      },
      (error) => {
        // I have just unfollowed them.
        if (!isMine && error.code === 'permission-denied') next([]);
        else observer.error(error);
      },
    );
  };

  const boxes = new Listeners(watchBox, emit);
  function emit(): void {
    const all = boxes.values;
    if (!all) return;
    const unique = new Map([...all.values()].flat().map((entry) => [entry.key, entry]));
    observer.next([...unique.values()].sort((a, b) => (a.key < b.key ? 1 : -1)).slice(0, size));
  }

  const stopBroadcasters = onSnapshot(
    query(
      collectionGroup(db, 'audience'),
      where('readerId', '==', userId),
      where('broadcasts', '==', true),
      limit(mostBroadcasters),
    ),
    ({ docs }) => {
      boxes.keep([userId, ...docs.map((subscription) => subscription.get('channelId') as string)]);
      emit();
    },
    observer.error,
  );

  return () => {
    stopBroadcasters();
    boxes.keep([]);
  };
}
