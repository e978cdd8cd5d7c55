import { onWrite } from '../../platform/handler';
import { hasPermission } from '../groups';
import { requireVisiblePost } from '../posts';
import { canSeeComment } from './access';
import { comments } from './collections';
import { commentNotFound, commentsContract, notWriterOrAuthor } from './contract';
import { presentComment } from './present';

export const deleteComment = onWrite(
  commentsContract.delete,
  async ({ store, tx, userId }, ids) => {
    const comment = await tx.get(comments.doc(ids));
    // Writers can take their words back even when the post is no longer visible to them.
    if (comment?.authorId !== userId) {
      const { post } = await requireVisiblePost(store, userId, ids.postId);
      if (!comment) throw commentNotFound();
      if (
        post.authorId !== userId &&
        !(await hasPermission(store, userId, post.groupId, 'moderate'))
      ) {
        throw (await canSeeComment(store, userId, comment))
          ? notWriterOrAuthor()
          : commentNotFound();
      }
    }
    tx.delete(comments.doc(ids));
    return presentComment(ids, comment);
  },
);
