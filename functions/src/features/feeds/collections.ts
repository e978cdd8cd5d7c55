import type { Timestamp } from 'firebase-admin/firestore';
import type { Delivered } from '../../derive';
import { collection } from '../../platform/collection';

/** Ids and a sort key, never text: whether the post may be shown is decided when it is read. */
export interface FeedEntry {
  postId: string;
  authorId: string;
  createdAt: Timestamp;
}

/** The posts that an author's followers get. */
export const outbox = collection('users/{userId}/outbox/{postId}').of<FeedEntry>();

export const feed = collection('users/{userId}/feed/{postId}').of<Delivered<FeedEntry>>();
