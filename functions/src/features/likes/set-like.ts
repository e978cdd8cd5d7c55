import { onWrite } from '../../platform/handler';
import { likes, posts, requireVisiblePost } from '../posts';
import { likesContract } from './contract';
import { presentLike } from './present';

export const setLike = onWrite(
  likesContract.set,
  async ({ store, tx, userId, now }, { postId, kind }) => {
    // The post is not locked. Should it be deleted meanwhile, the engine removes this like.
    const { authorId } = await requireVisiblePost(store, userId, postId);
    const doc = likes.doc({ postId, userId });
    const earlier = await tx.peek(doc);

    const like = { postId, authorId, userId, kind, createdAt: earlier?.createdAt ?? now };
    if (earlier?.kind !== kind) tx.set(doc, like);
    return presentLike(like);
  },
  { prefetch: ({ postId }, userId) => [posts.doc({ postId }), likes.doc({ postId, userId })] },
);
