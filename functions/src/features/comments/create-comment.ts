import { attachToReply } from '../../offers/attach';
import { writeHandler } from '../../platform/handler';
import { findMentions, gatesOfPost, requireVisiblePost } from '../posts/shared';
import { authoredBy, suspension } from '../profiles/shared';
import { requireVisibleComment } from './access';
import { commentHiding, comments, type CommentDoc } from './collections';
import { commentsContract } from './contract';
import { presentComment } from './present';

export const createComment = writeHandler(
  commentsContract.create,
  async (context, { postId, parentId, text, attachments }) => {
    const { store, tx, userId, now } = context;
    // Neither is locked. Should one be deleted meanwhile, the engine removes this comment.
    const { post } = await requireVisiblePost(store, userId, postId);
    const parent =
      parentId === null
        ? null
        : await requireVisibleComment(store, userId, { postId, commentId: parentId });
    const mentions = await findMentions({ store, userId }, text);
    const ids = { postId, commentId: tx.newId() };
    const gates = [...gatesOfPost(postId, post), suspension.of({ userId }), commentHiding.of(ids)];

    const comment: CommentDoc = {
      ...(await authoredBy(tx, userId)),
      postAuthorId: post.authorId,
      parentId,
      parentAuthorId: parent?.authorId ?? null,
      text,
      ...(await attachToReply(context, attachments, { ...comments.doc(ids), gates })),
      mentions,
      hidden: false,
      counts: { replies: 0 },
      createdAt: now,
    };
    tx.create(comments.doc(ids), comment);
    return presentComment(ids, comment);
  },
);
