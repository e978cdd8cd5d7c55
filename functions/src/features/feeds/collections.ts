import type { Timestamp } from 'firebase-admin/firestore';
import { fanOut } from '../../derive';

/** Ids and a sort key, never text: whether the post may be shown is decided when it is read. */
export interface FeedEntry {
  postId: string;
  authorId: string;
  createdAt: Timestamp;
}

/** Each author is a channel, and each follower one of its readers. */
export const homeFeeds = fanOut<FeedEntry>({
  outbox: 'users/{userId}/outbox/{postId}',
  audience: 'users/{userId}/audience/{readerId}',
  roster: 'users/{userId}/roster/{part}',
  inbox: 'users/{userId}/feed/{postId}',
  readers: 'feedReaders/{userId}',
});
