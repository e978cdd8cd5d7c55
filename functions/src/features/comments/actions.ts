import { actionsFrom, type Action, type Notice } from '../../offers/actions';
import { digest } from '../../platform/digest';
import { mentionKey } from '../posts/shared';
import { comments, type CommentDoc, type CommentIds } from './collections';

function directNotices(comment: CommentDoc, { postId }: CommentIds): Notice[] {
  const { postAuthorId, parentId, parentAuthorId } = comment;
  const direct: Notice[] = [];
  if (parentId && parentAuthorId)
    direct.push({ userId: parentAuthorId, type: 'reply', about: parentId });
  if (postAuthorId !== parentAuthorId)
    direct.push({ userId: postAuthorId, type: 'comment', about: postId });
  return direct;
}

export const commentActions = actionsFrom(comments, (comment, ids) => {
  if (comment.hidden) return [];
  const { postId, commentId } = ids;
  const post = { postId, authorId: comment.postAuthorId };
  const common = { actorId: comment.authorId, post, comment: ids };
  const direct = directNotices(comment, ids);
  const mentions = comment.mentions.map((userId) => {
    const unless = direct.find((notice) => notice.userId === userId)?.type;
    const notice: Notice = { userId, type: 'mention', about: commentId, unless };
    return { notice, addedAt: comment.mentionedAt?.[mentionKey(userId)] };
  });
  return [
    {
      ...common,
      id: digest(['commented', postId, commentId]),
      type: 'commented',
      createdAt: comment.createdAt,
      notices: [...direct, ...mentions.flatMap(({ notice, addedAt }) => (addedAt ? [] : notice))],
    },
    // One that an edit has added is news by itself, so that nobody else hears again.
    ...mentions.flatMap(({ notice, addedAt }): Action[] => {
      if (!addedAt) return [];
      const id = digest(['mentioned', postId, commentId, notice.userId]);
      return [{ ...common, id, type: null, createdAt: addedAt, notices: [notice] }];
    }),
  ];
});
