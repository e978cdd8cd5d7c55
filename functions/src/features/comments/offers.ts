import {
  actionsFrom,
  activityType,
  notificationType,
  subject,
  type Notice,
} from '../../offers/actions';
import { attachmentCarrier } from '../../offers/media';
import { reportable, seenAmong } from '../../offers/reportable';
import { digest } from '../../platform/digest';
import { postNotFound } from '../posts/contract';
import { requireVisiblePost } from '../posts/shared';
import { loadVisibleComment, requireVisibleComment, setCommentHidden } from './access';
import { commentHiding, comments, type CommentDoc, type CommentIds } from './collections';
import { commentNotFound } from './contract';
import { presentComment } from './present';

function noticesOfComment(comment: CommentDoc, { postId, commentId }: CommentIds): Notice[] {
  const { postAuthorId, parentId, parentAuthorId } = comment;
  const direct: Notice[] = [];
  if (parentId && parentAuthorId)
    direct.push({ userId: parentAuthorId, type: 'reply', about: parentId });
  if (postAuthorId !== parentAuthorId)
    direct.push({ userId: postAuthorId, type: 'comment', about: postId });

  const mentions = comment.mentions.map((userId): Notice => {
    const unless = direct.find((notice) => notice.userId === userId)?.type;
    return { userId, type: 'mention', about: commentId, unless };
  });
  return [...direct, ...mentions];
}

export const commentOffers = [
  actionsFrom(comments, (data, ids) => {
    if (data.hidden) return [];
    return [
      {
        id: digest(['commented', ids.postId, ids.commentId]),
        type: 'commented',
        actorId: data.authorId,
        createdAt: data.createdAt,
        post: { postId: ids.postId, authorId: data.postAuthorId },
        comment: ids,
        notices: noticesOfComment(data, ids),
      },
    ];
  }),
  attachmentCarrier(comments),
  commentHiding,
  activityType('commented'),
  notificationType('comment', { push: 'commented on your post' }),
  notificationType('reply', { push: 'replied to your comment' }),
  subject('comment', comments, {
    isVisible: async (docs, viewerId, ids) =>
      (await loadVisibleComment(docs, viewerId, ids)) !== undefined,
    async show(docs, { userId }, ids) {
      const found = await loadVisibleComment(docs, userId, ids);
      return found && presentComment(ids, found);
    },
  }),
  reportable('comment', comments, {
    errors: [postNotFound, commentNotFound],
    async witness(docs, viewerId, ids) {
      await requireVisiblePost(docs, viewerId, ids.postId);
      const { authorId, text, attachments } = await requireVisibleComment(docs, viewerId, ids);
      return { ownerId: authorId, text, ...seenAmong(attachments) };
    },
    setHidden: setCommentHidden,
  }),
];
