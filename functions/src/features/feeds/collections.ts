import type { Timestamp } from 'firebase-admin/firestore';
import { fanOut } from '../../derive';
import type { PostRef } from '../posts/shared';

/** Ids and a sort key, never text: whether the post may be shown is decided when it is read. */
export interface FeedEntry extends PostRef {
  reposterId?: string;
  /** The post's, which never changes. */
  type?: string;
  /** So that a quoted post loads in the same round trip. */
  quoted?: PostRef;
  createdAt: Timestamp;
}

/** Each author is a channel, and each follower or friend one of its readers. */
export const homeFeeds = fanOut<FeedEntry>({
  outbox: 'users/{userId}/outbox/{itemId}',
  audience: 'users/{userId}/audience/{readerId}',
  roster: 'users/{userId}/roster/{part}',
  inbox: 'users/{userId}/feed/{itemId}',
  readers: 'feedReaders/{userId}',
});
