import { attachToReply } from '../../offers/attach';
import { holdIfAsked } from '../../offers/holding';
import { writeHandler } from '../../platform/handler';
import { gatesOfPost, requireMayReply, requireVisiblePost } from '../posts/shared';
import { authoredBy, suspension } from '../profiles/shared';
import { requireVisibleComment, wordsOf } from './access';
import { commentHiding, comments, type CommentDoc } from './collections';
import { commentsContract } from './contract';
import { mentionsOf } from './mentions';
import { showComment } from './present';

export const createComment = writeHandler(
  commentsContract.create,
  async (context, { postId, parentId, text, attachments }) => {
    const { store, tx, userId, now } = context;
    // Neither is locked. Should one be deleted meanwhile, the engine removes this comment.
    const { post, author } = await requireVisiblePost(store, userId, postId);
    requireMayReply(userId, { post, author });
    const parent =
      parentId === null
        ? null
        : await requireVisibleComment(store, userId, { postId, commentId: parentId });
    const mentions = await mentionsOf(context, text);
    const ids = { postId, commentId: tx.newId() };
    const gates = [...gatesOfPost(postId, post), suspension.of({ userId }), commentHiding.of(ids)];

    const comment: CommentDoc = {
      ...(await authoredBy(tx, userId)),
      postAuthorId: post.authorId,
      parentId,
      parentAuthorId: parent?.authorId ?? null,
      text,
      ...(await attachToReply(context, attachments, { ...comments.doc(ids), gates })),
      ...mentions,
      hidden: false,
      counts: { replies: 0 },
      createdAt: now,
      editedAt: null,
    };
    const target = { type: 'comment', ...ids };
    const hidden = await holdIfAsked(context, { target, witness: () => wordsOf(comment) });
    tx.create(comments.doc(ids), { ...comment, hidden });
    return showComment(store, context, ids, { ...comment, hidden });
  },
);
