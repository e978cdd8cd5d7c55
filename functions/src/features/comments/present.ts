import { isoTime } from '../../platform/time';
import type { CommentDoc, CommentIds } from './collections';
import type { Comment } from './contract';

export function presentComment({ postId, commentId }: CommentIds, comment: CommentDoc): Comment {
  const { parentId, author, text, attachments = [], mentions, hidden, counts } = comment;
  const createdAt = isoTime(comment.createdAt);
  return {
    id: commentId,
    postId,
    parentId,
    author,
    text,
    attachments,
    mentions,
    hidden,
    counts,
    createdAt,
  };
}
