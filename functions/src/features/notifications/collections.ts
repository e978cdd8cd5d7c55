import type { Timestamp } from 'firebase-admin/firestore';
import type { TallyDoc } from '../../derive';
import { collection } from '../../platform/collection';
import { index } from '../../platform/indexes';
import type { NotificationType, PreferenceType } from '../offered.generated';

/** Names no person and no post. Its id is the stream of its actions, which say the rest. */
export interface NotificationDoc extends TallyDoc {
  type: NotificationType;
  updatedAt: Timestamp;
}

/** A tally, so a viral post's notification shards itself as its count of likes does. */
export const notifications = collection(
  'users/{userId}/notifications/{notificationId}',
).of<NotificationDoc>({ derived: 'tallies' });

export interface NotificationSettings {
  /** Whatever arrived up to this time is read. */
  readAt: Timestamp | null;
  /** Notifications that were read by themselves, each up to a time after `readAt`. The oldest first. */
  readSingly?: { id: string; upTo: Timestamp }[];
  off: PreferenceType[];
  mutedWords?: string[];
  /** The latest first. */
  mutedPostIds?: string[];
}

export const defaultSettings: NotificationSettings = { readAt: null, off: [] };

export const notificationSettings = collection(
  'notificationSettings/{userId}',
).of<NotificationSettings>();

export const notificationIndexes = [
  index(notifications, 'updatedAt desc'),
  index(notifications, 'type', 'updatedAt desc'),
];
