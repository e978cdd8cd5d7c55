import { onWrite } from '../../platform/handler';
import { requireOwnWriting } from './access';
import { drafts, posts } from './collections';
import { postsContract } from './contract';
import { loadDraftView, loadLikeKind, presentDraft, presentPost } from './post-view';

export const deletePost = onWrite(postsContract.delete, async (context, { postId }) => {
  const { store, tx, userId } = context;
  const { post, draft } = await requireOwnWriting(context, postId);
  if (draft) {
    tx.delete(drafts.doc({ userId, postId }));
    return presentDraft(await loadDraftView(store, userId, { id: postId, draft }));
  }
  tx.delete(posts.doc({ postId }));
  return presentPost({ id: postId, post, like: await loadLikeKind(store, userId, postId) });
});
