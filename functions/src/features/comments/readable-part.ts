import type { Reader } from '../../platform/reader';
import { canReadPost, posts } from '../posts/shared';
import { nobody } from '../profiles/shared';
import { canSeeComment } from './access';
import type { CommentDoc } from './collections';

/** For deleting and exporting, which need no access. One who has none gets only their own words. */
export async function readablePart(
  docs: Reader,
  userId: string,
  { postId, comment }: { postId: string; comment: CommentDoc },
): Promise<CommentDoc> {
  const isOwn = comment.authorId === userId;
  // There is nothing to withhold, so most of an export needs no further read.
  if (isOwn && comment.counts.replies === 0 && !comment.counts.likes) return comment;

  const [post, isShown] = await Promise.all([
    docs.get(posts.doc({ postId })),
    canSeeComment(docs, userId, comment),
  ]);
  if (isShown && (await canReadPost(docs, userId, post))) return comment;
  const uncounted = { ...comment, counts: { replies: 0 } };
  return isOwn
    ? uncounted
    : {
        ...uncounted,
        author: nobody,
        text: '',
        attachments: [],
        mentions: [],
        spanNote: null,
        editedAt: null,
      };
}
