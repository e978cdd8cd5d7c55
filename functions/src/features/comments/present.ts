import type { Viewer } from '../../platform/feature-set';
import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { loadSpans } from '../posts/shared';
import { comments, likesOnComments, type CommentDoc, type CommentIds } from './collections';
import type { Comment } from './contract';

export function hasLikes({ features }: Viewer): boolean {
  return features.names.includes('likes');
}

/** Given that the viewer may see it. One that nobody has ever liked costs no read. */
export async function showComment(
  docs: Documents,
  viewer: Viewer,
  ids: CommentIds,
  comment: CommentDoc,
): Promise<Comment> {
  const { parentId, author, text, attachments = [], mentions, hidden, counts, editedAt } = comment;
  const mayBeLiked = hasLikes(viewer) && counts.likes !== undefined;
  const like = mayBeLiked && (await likesOnComments.own(docs, comments.doc(ids), viewer.userId));
  return {
    id: ids.commentId,
    postId: ids.postId,
    parentId,
    author,
    text,
    attachments,
    mentions,
    spans: await loadSpans(docs, comment),
    hidden,
    counts: { replies: counts.replies, likes: counts.likes ?? 0 },
    viewer: { liked: Boolean(like) },
    createdAt: isoTime(comment.createdAt),
    editedAt: editedAt ? isoTime(editedAt) : null,
  };
}
