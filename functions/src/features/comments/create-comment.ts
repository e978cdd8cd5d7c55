import { onWrite } from '../../platform/handler';
import { requireVisiblePost } from '../posts';
import { authoredBy } from '../profiles';
import { comments, type CommentDoc } from './collections';
import { commentsContract } from './contract';
import { requireComment } from './load';
import { presentComment } from './present';

export const createComment = onWrite(
  commentsContract.create,
  async ({ store, tx, userId, now }, { postId, parentId, text }) => {
    // Neither is locked. Should one be deleted meanwhile, the engine removes this comment.
    await requireVisiblePost(store, userId, postId);
    if (parentId !== null) await requireComment(store, { postId, commentId: parentId });

    const comment: CommentDoc = {
      ...(await authoredBy(tx, userId)),
      parentId,
      text,
      counts: { replies: 0 },
      createdAt: now,
    };
    const ids = { postId, commentId: tx.newId() };
    tx.create(comments.doc(ids), comment);
    return presentComment(ids, comment);
  },
);
