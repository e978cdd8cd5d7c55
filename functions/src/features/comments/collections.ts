import type { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';
import type { Authored } from '../profiles';

export interface CommentDoc extends Authored {
  parentId: string | null;
  text: string;
  /** Derived. */
  counts: { replies: number };
  createdAt: Timestamp;
}

export const comments = collection('posts/{postId}/comments/{commentId}').of<CommentDoc>({
  counters: ['counts'],
  startAtZero: ['counts.replies'],
});

export interface CommentIds {
  postId: string;
  commentId: string;
}
