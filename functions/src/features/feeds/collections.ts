import type { Timestamp } from 'firebase-admin/firestore';
import {
  fanOut,
  type Delivered,
  type Published,
  type ReaderDoc,
  type SubscriptionDoc,
} from '../../derive';
import { collection } from '../../platform/collection';

/** Ids and a sort key, never text: whether the post may be shown is decided when it is read. */
export interface FeedEntry {
  postId: string;
  authorId: string;
  createdAt: Timestamp;
}

export const feed = collection('users/{userId}/feed/{postId}').of<Delivered<FeedEntry>>({
  derived: 'inbox',
});

/** Each author is a channel, and each follower one of its readers. */
export const homeFeeds = fanOut({
  outbox: collection('users/{userId}/outbox/{postId}').of<Published<FeedEntry>>({
    derived: 'entries',
  }),
  audience: collection('users/{userId}/audience/{readerId}').of<SubscriptionDoc>({
    derived: 'entries',
  }),
  inbox: feed,
  readers: collection('feedReaders/{userId}').of<ReaderDoc>(),
});
