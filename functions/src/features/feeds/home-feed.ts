import { readHandler } from '../../platform/handler';
import { feedsContract } from './contract';
import { readFeedPage, visitFeed } from './feed-visit';

export const homeFeed = readHandler(feedsContract.home, async (context, { types, ...page }) =>
  readFeedPage(await visitFeed(context, types), page),
);
