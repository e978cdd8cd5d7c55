import type { Timestamp } from 'firebase-admin/firestore';
import type { Attachment } from '../../offers/attachments';
import { gate } from '../../offers/media';
import { collection, type Selection } from '../../platform/collection';
import { index, indexAcross } from '../../platform/indexes';
import { Marks, type Mark } from '../marks/shared';
import type { Authored } from '../profiles/shared';

export interface CommentDoc extends Authored {
  postAuthorId: string;
  parentId: string | null;
  parentAuthorId: string | null;
  text: string;
  attachments?: Attachment[];
  mentions: string[];
  /** As on a post. */
  mentionedAs?: Record<string, string[]>;
  spanNote?: string | null;
  /** When edits added mentions, by `mentionKey`. */
  mentionedAt?: Record<string, Timestamp>;
  /** By a moderator, or while it waits for review. Its writer still sees it. */
  hidden: boolean;
  /** It is only a stub that holds replies. See stubs.ts. */
  deleted?: true;
  /** On a stub. It changes when a reply goes. */
  lostReplyId?: string;
  /** Derived. `likes` is there from the commit of the first like on. */
  counts: { replies: number; likes?: number };
  createdAt: Timestamp;
  /** The first release stores none. */
  editedAt?: Timestamp | null;
}

export const comments = collection('posts/{postId}/comments/{commentId}').of<CommentDoc>({
  counters: ['counts'],
  startAtZero: ['counts.replies'],
});

export const commentHiding = gate(
  comments,
  'hiding',
  (before, after) => after.hidden && !before.hidden,
);

export interface CommentIds {
  postId: string;
  commentId: string;
}

export const commentIndexes = [
  indexAcross(comments, 'authorId'),
  index(comments, 'createdAt'),
  index(comments, 'createdAt desc'),
  indexAcross(comments, 'deleted'),
  indexAcross(comments, 'mentions contains'),
  indexAcross(comments, 'parentAuthorId'),
  index(comments, 'parentId'),
  index(comments, 'parentId', 'createdAt'),
  index(comments, 'parentId', 'createdAt desc'),
];

export function repliesTo({ postId, commentId }: CommentIds): Selection<CommentDoc> {
  return comments.under({ postId }, ['parentId', '==', commentId]);
}

export interface CommentLikeDoc extends Mark, CommentIds {
  authorId: string;
  postAuthorId: string;
}

/** Beside the comments, not below them, so that they share the trigger of a post's subcollections. */
export const commentLikes = collection('posts/{postId}/commentLikes/{likeId}').of<CommentLikeDoc>();
export const likesOnComments = new Marks(commentLikes, { on: comments });
