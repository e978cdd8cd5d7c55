import { writeHandler } from '../../platform/handler';
import { hasPermission } from '../groups/shared';
import { posts, requireVisiblePost } from '../posts/shared';
import { canSeeComment } from './access';
import { comments } from './collections';
import { commentNotFound, commentsContract, notWriterOrAuthor } from './contract';
import { showComment } from './present';
import { readablePart } from './readable-part';
import { removeComment, removeKeepingReplies } from './stubs';

export const deleteComment = writeHandler(
  commentsContract.delete,
  async (context, { keepReplies, ...ids }) => {
    const { store, tx, userId } = context;
    const comment = await tx.get(comments.doc(ids));
    // Neither its writer nor a group's moderator has to be able to see the post.
    if (comment?.authorId !== userId) {
      const groupId = (await store.get(posts.doc(ids)))?.groupId ?? null;
      const isModerator = await hasPermission(store, userId, groupId, 'moderate');
      const mayDelete =
        isModerator ||
        (await requireVisiblePost(store, userId, ids.postId)).post.authorId === userId;
      if (!comment || comment.deleted) throw commentNotFound();
      if (!mayDelete) {
        throw (await canSeeComment(store, userId, comment))
          ? notWriterOrAuthor()
          : commentNotFound();
      }
    }
    await (keepReplies ? removeKeepingReplies : removeComment)(tx, ids, comment);
    const readable = await readablePart(store, userId, { ...ids, comment });
    return showComment(store, context, ids, readable);
  },
);
