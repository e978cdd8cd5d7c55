import type { Timestamp } from 'firebase-admin/firestore';
import { fanOut } from '../../derive';
import type { Row } from '../../platform/reader';
import { quotedBy, type PostDoc, type PostRef } from '../posts/shared';

/** Ids and a sort key, never text: whether the post may be shown is decided when it is read. */
export interface FeedEntry extends PostRef {
  reposterId?: string;
  /** The post's, which never changes. */
  type?: string;
  /** So that a quoted post loads in the same round trip. */
  quoted?: PostRef;
  createdAt: Timestamp;
}

/** An entry as a read finds it. It need not be stored. */
export interface FoundEntry extends FeedEntry {
  /** If it has been read already. */
  post?: PostDoc;
  /** A followed tag has found it: `only` that, or `also` the stored feed. */
  byTag?: 'only' | 'also';
}

export function entryOf(postId: string, post: PostDoc): FeedEntry {
  const { authorId, createdAt, type } = post;
  const quoted = quotedBy(post);
  return { postId, authorId, createdAt, ...(quoted && { quoted }), ...(type && { type }) };
}

/** Each author is a channel, and each follower or friend one of its readers. */
export const homeFeeds = fanOut<FeedEntry>({
  outbox: 'users/{userId}/outbox/{itemId}',
  audience: 'users/{userId}/audience/{readerId}',
  roster: 'users/{userId}/roster/{part}',
  inbox: 'users/{userId}/feed/{itemId}',
  readers: 'feedReaders/{userId}',
});

/** A post that a query has found, in the place that its entry has or would have in a feed. */
export function asRowOfFeed(userId: string, { id, data: post }: Row<PostDoc>): Row<FoundEntry> {
  const { path } = homeFeeds.inbox.docAt([userId, id]);
  return { id, path, data: { ...entryOf(id, post), post } };
}
