import type { Viewer } from '../../platform/feature-set';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Documents } from '../../platform/reader';
import { loadPostView, presentPost, quotesMuted, type PostView } from '../posts/shared';
import {
  loadStandingInFeed,
  loadVisibleUser,
  presentPerson,
  type VisibleUser,
} from '../profiles/shared';
import { isListening, isSelf } from '../relationships/shared';
import { reposts } from '../reposts/shared';
import { homeFeeds, type FeedEntry } from './collections';
import { feedsContract } from './contract';
import { Reposted } from './reposted';

interface Item {
  view: PostView;
  reposter: VisibleUser | undefined;
}

export const homeFeed = readHandler(
  feedsContract.home,
  async ({ store, userId, now, features }, { types, ...page }) => {
    const reposted = new Reposted(page.cursor);
    const { items, cursor } = await readPage(
      store,
      { ...page, cursor: reposted.position },
      {
        rows: homeFeeds.inbox.underAt([userId]),
        find: homeFeeds.visit(store, userId, now, types).find,
        load: ({ data: entry }, docs) => loadItem(docs, { userId, features }, entry),
        filter: (item) => belongsInFeed(item) && !reposted.has(item.view.id),
        present({ view, reposter }) {
          if (reposter) reposted.add(view.id);
          return { post: presentPost(view), repostedBy: reposter ? presentPerson(reposter) : null };
        },
      },
    );
    return { items, cursor: reposted.addTo(cursor) };
  },
);

async function loadItem(
  docs: Documents,
  viewer: Viewer,
  entry: FeedEntry,
): Promise<Item | undefined> {
  const { postId, reposterId, quoted } = entry;
  const isRepost = reposterId !== undefined;
  const [view, reposter, repost] = await Promise.all([
    loadPostView(docs, viewer, entry, {
      quoted,
      ...(!isRepost && { loadAuthor: loadStandingInFeed }),
    }),
    isRepost ? loadVisibleUser(docs, viewer.userId, reposterId) : undefined,
    isRepost ? docs.get(reposts.doc({ postId, userId: reposterId })) : undefined,
  ]);
  const stillStands = !isRepost || (reposter && repost);
  return view && stillStands ? { view, reposter } : undefined;
}

/** An unfollow or a mute shows at once, while its entries are still being removed. */
function belongsInFeed({ view, reposter }: Item): boolean {
  const isHeard = !reposter || isSelf(reposter.relationship) || isListening(reposter.relationship);
  return isHeard && !view.author.isMuted && !quotesMuted(view);
}
