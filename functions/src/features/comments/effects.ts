import { cascade, count, derive, type Effect } from '../../derive';
import { posts } from '../posts/shared';
import { authorCopies } from '../profiles/shared';
import { comments, type CommentDoc } from './collections';

/**
 * A post holds the sum of these, which an edit changes, and so does one comment in place of another.
 * The client's watch-comments.ts has the same formula. The first release's comments add nothing.
 */
function checksumOf({ createdAt, editedAt }: CommentDoc): number {
  return editedAt === undefined ? 0 : 1 + ((editedAt ?? createdAt).toDate().getTime() % 1_000_003);
}

export const commentEffects = [
  derive(comments, (comment, { postId }): Effect[] => {
    const { hidden, parentId } = comment;
    if (hidden) return [];
    const post = posts.doc({ postId });
    const onPost = [
      count(post, 'counts.comments'),
      count(post, 'commentsChecksum', checksumOf(comment)),
    ];
    if (parentId === null) return onPost;
    return [...onPost, count(comments.doc({ postId, commentId: parentId }), 'counts.replies')];
  }),
  authorCopies(comments),
  ...cascade(posts, comments),
  ...cascade(comments, comments, { via: 'parentId' }),
];
