// The documents behind notifications and conversations only say that something has changed. What
// I may see of it is asked of the callables.
import {
  collection,
  collectionGroup,
  doc,
  limit,
  onSnapshot,
  orderBy,
  query,
  where,
  type Query,
  type Unsubscribe,
} from 'firebase/firestore';
import type { Api, Conversation, Notification } from './contracts';
import { fetchOnChange, onShunning } from './fetch-on-change';
import {
  Listeners,
  sizeOf,
  unlessOff,
  watchDocument,
  type Observer,
  type Viewer,
  type WatchOptions,
} from './listening';

export interface LiveNotifications {
  items: Notification[];
  unread: number;
}

export function watchNotifications(
  { db, userId, api }: Viewer & { api: Api },
  observer: Observer<LiveNotifications>,
  options: WatchOptions = {},
): Unsubscribe {
  const size = sizeOf(options);
  const mine = collection(db, 'users', userId, 'notifications');
  return fetchOnChange(
    (signal) => [
      onSnapshot(query(mine, orderBy('updatedAt', 'desc'), limit(size)), signal),
      onSnapshot(doc(db, 'notificationSettings', userId), signal),
      ...onShunning({ db, userId }, signal),
    ],
    async () => {
      const [{ items }, { count }] = await Promise.all([
        api.notifications.list({ limit: size }),
        api.notifications.unread(),
      ]);
      return { items, unread: count };
    },
    observer,
  );
}

export interface WatchConversationsOptions extends WatchOptions {
  /** Follows the archived conversations instead. */
  archived?: boolean;
}

export function watchConversations(
  viewer: Viewer & { api: Api },
  observer: Observer<Conversation[]>,
  options: WatchConversationsOptions = {},
): Unsubscribe {
  const size = sizeOf(options);
  const input = { limit: size, ...(options.archived && { archived: true }) };
  let newestIds: string[] = [];
  /** Archived ones take places among the newest, so a page can reach beyond those. */
  let older: Listeners<unknown> | undefined;
  return fetchOnChange(
    (signal) => {
      const listeners = new Listeners<unknown>(
        (id, next) => watchDocument(doc(viewer.db, 'conversations', id), { ...signal, next }),
        () => {
          signal.next('older');
        },
      );
      older = listeners;
      const stopOlder = (): void => {
        listeners.keep([]);
        older = undefined;
      };
      return [...onInboxChange(viewer, size, signal, (ids) => (newestIds = ids)), stopOlder];
    },
    async () => {
      const { items } = await viewer.api.messages.conversations(input);
      const isBeyond = (id: string): boolean =>
        newestIds.length === size && !newestIds.includes(id);
      older?.keep(items.map(({ id }) => id).filter(isBeyond));
      return items;
    },
    observer,
  );
}

/** As many as `messages.unread` looks at. */
const conversationsInBadge = 100;

export function watchUnreadConversations(
  viewer: Viewer & { api: Api },
  observer: Observer<number>,
): Unsubscribe {
  return fetchOnChange(
    (signal) => onInboxChange(viewer, conversationsInBadge, signal),
    async () => (await viewer.api.messages.unread()).count,
    observer,
  );
}

function onInboxChange(
  { db, userId }: Viewer,
  size: number,
  signal: Observer<unknown>,
  noteNewest?: (ids: string[]) => void,
): Unsubscribe[] {
  const mine = query(collection(db, 'conversations'), where('memberIds', 'array-contains', userId));
  const own = (name: string): Query =>
    query(collectionGroup(db, name), where('userId', '==', userId));
  const onState = (): void => {
    signal.next('state');
  };
  return [
    onSnapshot(query(mine, orderBy('updatedAt', 'desc'), limit(size)), {
      ...signal,
      next({ docs }) {
        noteNewest?.(docs.map(({ id }) => id));
        signal.next('newest');
      },
    }),
    onSnapshot(query(own('markers'), orderBy('readAt', 'desc'), limit(size)), signal),
    onSnapshot(
      query(own('inboxStates'), orderBy('changedAt', 'desc'), limit(1)),
      onState,
      // The first release's rules deny it.
      unlessOff({ next: onState, error: signal.error }),
    ),
    ...onShunning({ db, userId }, signal),
  ];
}
