import { defineFeature } from '../feature';
import { posts, tags } from './collections';
import { postsContract } from './contract';
import { createPost } from './create-post';
import { deletePost } from './delete-post';
import { editPost } from './edit-post';
import { postEffects } from './effects';
import { getPost } from './get-post';
import { getTag } from './get-tag';
import { listPosts } from './list-posts';

export { requireVisiblePost } from './access';
export { likes, posts, type LikeDoc } from './collections';
export { isVisible, loadPostView, presentPost } from './post-view';

export const postsFeature = defineFeature(postsContract, {
  handlers: {
    create: createPost,
    get: getPost,
    edit: editPost,
    delete: deletePost,
    list: listPosts,
    getTag,
  },
  collections: [posts, tags],
  derivations: postEffects,
});
