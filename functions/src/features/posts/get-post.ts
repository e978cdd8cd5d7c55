import { readHandler } from '../../platform/handler';
import { drafts, posts } from './collections';
import { postNotFound, postsContract } from './contract';
import { loadPostView, presentPost, showDraft } from './post-view';

export const getPost = readHandler(
  postsContract.get,
  async ({ store, userId, features }, { postId }) => {
    // At one moment, so that a draft that is being published is found in one place or the other.
    const docs = store.atOneMoment();
    const post = await docs.get(posts.doc({ postId }));
    const view =
      post &&
      (await loadPostView(
        store.remembering(),
        { userId, features },
        { postId, authorId: post.authorId },
        { post },
      ));
    if (view) return presentPost(view);

    const draft = await docs.get(drafts.doc({ userId, postId }));
    if (!draft) throw postNotFound();
    return showDraft(store, { userId, features }, { id: postId, draft });
  },
);
