import { onRead } from '../../platform/handler';
import { requireVisiblePost } from './access';
import { postsContract } from './contract';
import { loadLikeKind, presentPost } from './post-view';

export const getPost = onRead(postsContract.get, async ({ store, userId }, { postId }) => {
  const [post, like] = await Promise.all([
    requireVisiblePost(store, userId, postId),
    loadLikeKind(store, userId, postId),
  ]);
  return presentPost({ id: postId, post, like });
});
