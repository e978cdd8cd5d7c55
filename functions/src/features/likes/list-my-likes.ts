import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isVisible, likes, loadPostView, presentPost } from '../posts';
import { likesContract } from './contract';
import { presentLike } from './present';

export const listMyLikes = onRead(likesContract.mine, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: likes.all(['userId', '==', userId]),
    async load({ data: like }, docs) {
      const view = await loadPostView(docs, userId, like);
      return view && { like, view };
    },
    filter: ({ view }) => isVisible(view),
    present: ({ like, view }) => ({ ...presentLike(like), post: presentPost(view) }),
  }),
);
