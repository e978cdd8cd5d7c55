import { isoTime } from '../../platform/time';
import type { CommentDoc, CommentIds } from './collections';
import type { Comment } from './contract';

export function presentComment({ postId, commentId }: CommentIds, comment: CommentDoc): Comment {
  const { parentId, author, text, counts, createdAt } = comment;
  return { id: commentId, postId, parentId, author, text, counts, createdAt: isoTime(createdAt) };
}
