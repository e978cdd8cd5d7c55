import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isVisible, likes, loadPostView, presentPost } from '../posts';
import { likesContract } from './contract';

export const listMyLikes = onRead(likesContract.mine, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: likes.all(['userId', '==', userId]),
    load: ({ data: like }, docs) => loadPostView(docs, userId, like),
    filter: isVisible,
    present: presentPost,
  }),
);
