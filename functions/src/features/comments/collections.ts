import type { Timestamp } from 'firebase-admin/firestore';
import type { Attachment } from '../../offers/attachments';
import { gate } from '../../offers/media';
import { collection } from '../../platform/collection';
import { index, indexAcross } from '../../platform/indexes';
import type { Authored } from '../profiles/shared';

export interface CommentDoc extends Authored {
  postAuthorId: string;
  parentId: string | null;
  parentAuthorId: string | null;
  text: string;
  attachments?: Attachment[];
  mentions: string[];
  /** By a moderator. Its writer still sees it. */
  hidden: boolean;
  /** Derived. */
  counts: { replies: number };
  createdAt: Timestamp;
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
  indexAcross(comments, 'mentions contains'),
  index(comments, 'parentId'),
  index(comments, 'parentId', 'createdAt'),
];
