import { onWrite } from '../../platform/handler';
import { requireOwnWriting } from './access';
import { drafts, posts } from './collections';
import { postsContract } from './contract';
import { showDraft, showOwnPost } from './post-view';

export const deletePost = onWrite(postsContract.delete, async (context, { postId }) => {
  const { store, tx, userId } = context;
  const { post, draft } = await requireOwnWriting(context, postId);
  if (draft) {
    tx.delete(drafts.doc({ userId, postId }));
    return showDraft(store, userId, { id: postId, draft });
  }
  tx.delete(posts.doc({ postId }));
  return showOwnPost(store, postId, post);
});
