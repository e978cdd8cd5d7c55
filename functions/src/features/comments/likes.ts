// Likes on comments. They exist only while the feature `likes` is on.
import { FieldValue } from 'firebase-admin/firestore';
import { derive, type Effect } from '../../derive';
import { notificationType, notificationTypes } from '../../offers/actions';
import { onlyWith, writeHandler } from '../../platform/handler';
import { index } from '../../platform/indexes';
import type { Offer, Offering } from '../../platform/offer';
import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import type { FeatureParts } from '../feature';
import { actionsFromMarks } from '../marks/shared';
import { requireVisiblePost } from '../posts/shared';
import { requireVisibleComment } from './access';
import {
  commentLikes,
  comments,
  likesOnComments,
  type CommentDoc,
  type CommentIds,
} from './collections';
import { commentsContract } from './contract';

async function requireLikable(
  docs: Documents,
  userId: string,
  ids: CommentIds,
): Promise<CommentDoc> {
  await requireVisiblePost(docs, userId, ids.postId);
  return requireVisibleComment(docs, userId, ids);
}

export const likeComment = onlyWith(
  'likes',
  writeHandler(commentsContract.like, async (context, ids) => {
    const { store, tx, userId } = context;
    const { authorId, postAuthorId, counts } = await requireLikable(store, userId, ids);
    const comment = comments.doc(ids);
    const like = await likesOnComments.set(context, comment, { ...ids, authorId, postAuthorId });
    // From now on readers look for their own like, also before the count has caught up.
    if (counts.likes === undefined)
      tx.update<object>(comment, { 'counts.likes': FieldValue.increment(0) });
    return { ...ids, userId, createdAt: isoTime(like.createdAt) };
  }),
);

/** A like can be taken back even when its comment is no longer visible. */
export const unlikeComment = onlyWith(
  'likes',
  writeHandler(commentsContract.unlike, async (context, ids) => {
    const { store, userId } = context;
    const earlier = await likesOnComments.clear(context, comments.doc(ids));
    if (!earlier) await requireLikable(store, userId, ids);
    return { ...ids, userId, createdAt: null };
  }),
);

/** They name its author. The count is in the key, so that a like which lands late is removed too. */
const stubsLoseLikes = derive(comments, ({ deleted, counts }, { postId, commentId }): Effect[] => {
  if (!deleted || !counts.likes) return [];
  const rows = commentLikes.under({ postId }, ['commentId', '==', commentId]);
  const key = JSON.stringify(['likes of a stub', counts.likes]);
  return [{ kind: 'job', key, run: { type: 'delete', rows }, undo: null }];
});

export const likeParts: Partial<FeatureParts> = {
  collections: [commentLikes],
  derivations: [...likesOnComments.effects(() => ['counts.likes']), stubsLoseLikes],
  personalData: [likesOnComments.personalData],
  indexes: [
    ...likesOnComments.indexes,
    index(comments, 'counts.likes desc'),
    index(comments, 'parentId', 'counts.likes desc'),
  ],
};

const offers = [
  actionsFromMarks(likesOnComments, {
    type: null,
    notifies: 'comment-like',
    isSole: true,
    on: ({ postId, commentId, authorId, postAuthorId }) => ({
      id: commentId,
      ownerId: authorId,
      post: { postId, authorId: postAuthorId },
      comment: { postId, commentId },
    }),
  }),
  notificationType('comment-like', { push: 'liked your comment' }),
];

export function likeOffers(features: Offering): Offer[] {
  return notificationTypes.in(features).some(({ type }) => type === 'like') ? offers : [];
}
