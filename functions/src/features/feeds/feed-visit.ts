// What `feeds.home` and `feeds.top` share: which rows a feed has, and what each shows now.
import { loadPostMuting, type Muting } from '../../offers/muting';
import type { Page } from '../../platform/contract';
import type { ReadContext } from '../../platform/handler';
import type { Source } from '../../platform/newest-of';
import { readPage, type Listing, type PageRequest } from '../../platform/paging';
import type { Reader, Row } from '../../platform/reader';
import { tagKey, tagKeysOf } from '../../text/tags';
import {
  loadPostView,
  loadPublicPost,
  posts,
  presentPost,
  quotesMuted,
  type PostView,
} from '../posts/shared';
import {
  loadStandingInFeed,
  loadVisibleUser,
  presentPerson,
  type VisibleUser,
} from '../profiles/shared';
import { isListening, isSelf } from '../relationships/shared';
import { reposts } from '../reposts/shared';
import { homeFeeds, type FoundEntry } from './collections';
import type { FeedItem } from './contract';
import { showsMutedWord } from './muted-words';
import { Reposted } from './reposted';
import { withTaggedPosts } from './tagged-posts';

export interface FeedVisit extends ReadContext {
  /** It remembers. */
  docs: Reader;
  tags: string[];
  isMuted: Muting;
  /** The feed's rows, the newest first. */
  find: Source<FoundEntry>;
  /** Those that no tag has brought. */
  findStored: Source<FoundEntry>;
}

interface Item {
  view: PostView;
  reposter?: VisibleUser;
  tag?: string;
}

export async function visitFeed(context: ReadContext, types?: string[]): Promise<FeedVisit> {
  const { store, userId, now } = context;
  const docs = store.remembering();
  const inbox = homeFeeds.visit(store, userId, now, types);
  const [tags, isMuted] = await Promise.all([inbox.tags(), loadPostMuting(docs, context)]);
  const find =
    tags.length > 0 ? withTaggedPosts(docs, inbox.find, { userId, tags, types }) : inbox.find;
  return { ...context, docs, tags, isMuted, find, findStored: inbox.find };
}

export function rowsOf({
  userId,
  find,
  tags,
}: FeedVisit): Pick<Listing<FoundEntry, unknown, unknown>, 'rows' | 'find' | 'selectsByContent'> {
  return { rows: homeFeeds.inbox.underAt([userId]), find, selectsByContent: tags.length > 0 };
}

/** For a run through the feed that remembers more than its reposts. */
export interface Shown {
  has: (postId: string) => boolean;
  add: (row: Row<FoundEntry>) => void;
}

export async function readFeedPage(
  visit: FeedVisit,
  { cursor: given, limit }: PageRequest,
  shown?: Shown,
): Promise<Page<FeedItem>> {
  const reposted = new Reposted(given);
  const isNew = (postId: string): boolean => !reposted.has(postId) && !shown?.has(postId);
  const { items, cursor } = await readPage(
    visit.docs,
    { cursor: reposted.position, limit },
    {
      ...rowsOf(visit),
      async load(row) {
        const item = isNew(row.data.postId) ? await loadItem(visit, row.data) : undefined;
        return item && { ...item, row };
      },
      filter: ({ view }) => isNew(view.id),
      present({ view, reposter, tag = null, row }) {
        if (reposter) reposted.add(view.id);
        shown?.add(row);
        return {
          post: presentPost(view),
          repostedBy: reposter ? presentPerson(reposter) : null,
          tag,
        };
      },
    },
  );
  return { items, cursor: reposted.addTo(cursor) };
}

/** `undefined` if it is gone, hidden or muted. An unfollow shows at once, while its entries are still there. */
export async function loadItem(visit: FeedVisit, entry: FoundEntry): Promise<Item | undefined> {
  const { reposterId } = entry;
  const item = await (reposterId === undefined
    ? loadPost(visit, entry)
    : loadRepost(visit, entry, reposterId));
  if (!item || item.view.author.isMuted || quotesMuted(item.view)) return undefined;
  return showsMutedWord(visit.isMuted, visit.userId, item.view) ? undefined : item;
}

async function loadPost(visit: FeedVisit, entry: FoundEntry): Promise<Item | undefined> {
  const { post, quoted, byTag } = entry;
  const known = { post, quoted, loadAuthor: loadStandingInFeed };
  const view = byTag === 'only' ? undefined : await loadPostView(visit.docs, visit, entry, known);
  if (view) return { view };
  return byTag && loadTagged(visit, entry);
}

async function loadTagged(visit: FeedVisit, entry: FoundEntry): Promise<Item | undefined> {
  const { docs, tags } = visit;
  const post = entry.post ?? (await docs.get(posts.doc({ postId: entry.postId })));
  const keys = tagKeysOf(post?.tags ?? []);
  const tag = tags.find((one) => keys.includes(tagKey(one)));
  const view = tag === undefined ? undefined : await loadPublicPost(docs, visit, entry, post);
  return view && { view, ...(!view.author.isSelf && { tag }) };
}

async function loadRepost(
  visit: FeedVisit,
  entry: FoundEntry,
  reposterId: string,
): Promise<Item | undefined> {
  const { docs, userId } = visit;
  const [view, reposter, repost] = await Promise.all([
    loadPostView(docs, visit, entry, { quoted: entry.quoted }),
    loadVisibleUser(docs, userId, reposterId),
    docs.get(reposts.doc({ postId: entry.postId, userId: reposterId })),
  ]);
  if (!view || !reposter || !repost) return undefined;
  const { relationship } = reposter;
  return isSelf(relationship) || isListening(relationship) ? { view, reposter } : undefined;
}
