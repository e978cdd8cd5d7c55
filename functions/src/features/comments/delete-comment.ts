import { writeHandler } from '../../platform/handler';
import { hasPermission } from '../groups/shared';
import { posts, requireVisiblePost } from '../posts/shared';
import { canSeeComment } from './access';
import { comments } from './collections';
import { commentNotFound, commentsContract, notWriterOrAuthor } from './contract';
import { presentComment } from './present';
import { readablePart } from './readable-part';

export const deleteComment = writeHandler(
  commentsContract.delete,
  async ({ store, tx, userId }, ids) => {
    const comment = await tx.get(comments.doc(ids));
    // Neither its writer nor a group's moderator has to be able to see the post.
    if (comment?.authorId !== userId) {
      const groupId = (await store.get(posts.doc(ids)))?.groupId ?? null;
      const isModerator = await hasPermission(store, userId, groupId, 'moderate');
      const mayDelete =
        isModerator ||
        (await requireVisiblePost(store, userId, ids.postId)).post.authorId === userId;
      if (!comment) throw commentNotFound();
      if (!mayDelete) {
        throw (await canSeeComment(store, userId, comment))
          ? notWriterOrAuthor()
          : commentNotFound();
      }
    }
    tx.delete(comments.doc(ids));
    return presentComment(ids, await readablePart(store, userId, { ...ids, comment }));
  },
);
