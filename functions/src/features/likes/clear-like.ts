import { onWrite } from '../../platform/handler';
import { likes, requireVisiblePost } from '../posts';
import { likesContract } from './contract';

export const clearLike = onWrite(likesContract.clear, async ({ store, tx, userId }, { postId }) => {
  const doc = likes.doc({ postId, userId });
  // A like can be taken back even when its post is no longer visible.
  if (await tx.peek(doc)) tx.delete(doc);
  else await requireVisiblePost(store, userId, postId);
  return { postId, userId, kind: null, createdAt: null };
});
