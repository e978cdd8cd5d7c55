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
  type Unsubscribe,
} from 'firebase/firestore';
import type { Api, Conversation, Notification } from './contracts';
import { fetchOnChange, onShunning } from './fetch-on-change';
import { sizeOf, type Observer, type Viewer, type WatchOptions } from './listening';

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

export function watchConversations(
  { db, userId, api }: Viewer & { api: Api },
  observer: Observer<Conversation[]>,
  options: WatchOptions = {},
): Unsubscribe {
  const size = sizeOf(options);
  const mine = query(collection(db, 'conversations'), where('memberIds', 'array-contains', userId));
  const myMarkers = query(collectionGroup(db, 'markers'), where('userId', '==', userId));
  return fetchOnChange(
    (signal) => [
      onSnapshot(query(mine, orderBy('updatedAt', 'desc'), limit(size)), signal),
      onSnapshot(query(myMarkers, orderBy('readAt', 'desc'), limit(size)), signal),
      ...onShunning({ db, userId }, signal),
    ],
    async () => (await api.messages.conversations({ limit: size })).items,
    observer,
  );
}
