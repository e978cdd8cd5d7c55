import { onWrite } from '../../platform/handler';
import { requireOwnPost } from './access';
import { posts } from './collections';
import { postsContract } from './contract';
import { loadLikeKind, presentPost } from './post-view';

export const deletePost = onWrite(postsContract.delete, async (context, { postId }) => {
  const post = await requireOwnPost(context, postId);
  const like = await loadLikeKind(context.store, context.userId, postId);
  context.tx.delete(posts.doc({ postId }));
  return presentPost({ id: postId, post, like });
});
