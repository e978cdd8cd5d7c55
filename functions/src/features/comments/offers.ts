import { activityType, notificationType, subject } from '../../offers/actions';
import { attachmentCarrier } from '../../offers/media';
import { reportable } from '../../offers/reportable';
import { postNotFound } from '../posts/contract';
import { requireVisiblePost } from '../posts/shared';
import { loadVisibleComment, requireVisibleComment, setCommentHidden, wordsOf } from './access';
import { commentActions } from './actions';
import { commentHiding, comments } from './collections';
import { commentNotFound } from './contract';
import { showComment } from './present';

export const commentOffers = [
  commentActions,
  attachmentCarrier(comments),
  commentHiding,
  activityType('commented'),
  notificationType('comment', { push: 'commented on your post' }),
  notificationType('reply', { push: 'replied to your comment' }),
  subject('comment', comments, {
    isVisible: async (docs, viewerId, ids) =>
      (await loadVisibleComment(docs, viewerId, ids)) !== undefined,
    async show(docs, viewer, ids) {
      const found = await loadVisibleComment(docs, viewer.userId, ids);
      return found && showComment(docs, viewer, ids, found);
    },
  }),
  reportable('comment', comments, {
    errors: [postNotFound, commentNotFound],
    async witness(docs, viewerId, ids) {
      await requireVisiblePost(docs, viewerId, ids.postId);
      return wordsOf(await requireVisibleComment(docs, viewerId, ids));
    },
    setHidden: setCommentHidden,
    isHidden: ({ hidden, deleted }) => hidden && !deleted,
  }),
];
