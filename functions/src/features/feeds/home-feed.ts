import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isFollowing } from '../graph';
import { isVisible, loadPostView, presentPost } from '../posts';
import { homeFeeds } from './collections';
import { feedsContract } from './contract';

export const homeFeed = onRead(feedsContract.home, ({ store, userId, now }, page) =>
  readPage(store, page, {
    rows: homeFeeds.inbox.underAt([userId]),
    find: (scan) => homeFeeds.read(store, { readerId: userId, now, ...scan }),
    load: ({ data: entry }, docs) => loadPostView(docs, userId, entry),
    // An unfollow shows at once, while its entries are still being removed.
    filter: (view) =>
      isVisible(view) && (view.post.authorId === userId || isFollowing(view.tie.mine)),
    present: (view) => ({ post: presentPost(view) }),
  }),
);
