import { cascade, count, derive } from '../../derive';
import { posts } from '../posts';
import { authorCopies } from '../profiles';
import { comments } from './collections';

export const commentEffects = [
  derive(comments, (_comment, { postId }) => [count(posts.doc({ postId }), 'counts.comments')]),
  derive(comments, ({ parentId }, { postId }) =>
    parentId === null
      ? []
      : [count(comments.doc({ postId, commentId: parentId }), 'counts.replies')],
  ),
  authorCopies(comments),
  ...cascade(posts, comments),
  ...cascade(comments, comments, { via: 'parentId' }),
];
