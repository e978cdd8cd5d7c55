import { onRead } from '../../platform/handler';
import { canSee } from './access';
import { drafts, posts } from './collections';
import { postNotFound, postsContract } from './contract';
import { loadDraftView, loadLikeKind, presentDraft, presentPost } from './post-view';

export const getPost = onRead(postsContract.get, async ({ store, userId }, { postId }) => {
  // At one moment, so that a draft that is being published is found in one place or the other.
  const docs = store.atOneMoment();
  const [post, like] = await Promise.all([
    docs.get(posts.doc({ postId })),
    loadLikeKind(docs, userId, postId),
  ]);
  if (post && (await canSee(store, userId, post))) return presentPost({ id: postId, post, like });

  const draft = await docs.get(drafts.doc({ userId, postId }));
  if (!draft) throw postNotFound();
  return presentDraft(await loadDraftView(store, userId, { id: postId, draft }));
});
