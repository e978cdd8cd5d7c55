// The first page of `feeds.top` ranks as many posts as its reads allow. The cursor keeps that order.
import { dayMs } from '../../platform/limits';
import { newestFirst, readPage } from '../../platform/paging';
import type { Row } from '../../platform/reader';
import { dayOf, later } from '../../platform/time';
import { posts, type PostDoc } from '../posts/shared';
import type { FoundEntry } from './collections';
import { loadItem, rowsOf, type FeedVisit } from './feed-visit';
import { topLimits } from './limits';
import { findMostLiked } from './most-liked';
import { scoreOf } from './score';

export interface Ranking {
  /** The best first. A post can be there twice, as itself and as a repost. */
  ranked: FoundEntry[];
  /** Where the feed goes on after the newest rows, which are all ranked. */
  rest: string | null;
}

/**
 * A plain page reads an entry and a post for each item, and about seven documents more. Twice that
 * leaves this many for further candidates, even if the viewer's own like is found on each item.
 */
export function spareReads({ tags }: FeedVisit, limit: number): number {
  // Posts with a tag are checked apart from the others.
  return limit + (tags.length > 0 ? 4 : 7);
}

export async function rankFeed(visit: FeedVisit, limit: number): Promise<Ranking> {
  const { features, now, tags } = visit;
  const stored = await visit.findStored({ limit: limit + 1 });
  // The first row that may not be among the newest. Posts with a tag can push any of them out.
  const next = stored[tags.length > 0 ? 0 : limit]?.data.createdAt;
  const firstDay = dayOf(later(now, (1 - topLimits.likedDays) * dayMs));
  const asksIndex = features.names.includes('likes') && next && dayOf(next) >= firstDay;
  const authorIds = stored.map(({ data }) => data.reposterId ?? data.authorId);
  const spare = spareReads(visit, limit);
  const { rows: liked, isAll } = asksIndex
    ? await findMostLiked(visit, authorIds, spare)
    : { rows: [], isAll: false };

  // A further row takes two reads, and may be the one that lies below the feed's horizon.
  const size = limit + (asksIndex ? 0 : Math.floor(spare / 2) - 1);
  const { items: recent, cursor: rest } = await readPage(
    visit.docs,
    { limit: size },
    {
      ...rowsOf(visit),
      load: (row) => withPost(visit, row, liked.find(({ id }) => id === row.id)?.data.post),
      present: (row) => row,
    },
  );

  const scored = (row: Row<FoundEntry>): Row<FoundEntry> & { score: number } => ({
    ...row,
    score: row.data.post ? scoreOf(visit, row.data, row.data.post) : -Infinity,
  });
  const newestScored = recent.map(scored);
  const lowest = Math.min(...newestScored.map(({ score }) => score));
  const olderScored = liked
    .filter(({ id }) => !recent.some((row) => row.id === id))
    .map(scored)
    // The index fills up with posts that nobody has noticed, which must not overtake newer ones that it left out.
    .filter(({ data, score }) => isAll || score > lowest || isNoticed(data.post));
  const ranked = [...newestScored, ...olderScored].sort((a, b) =>
    a.score === b.score ? newestFirst(a, b) : Math.sign(b.score - a.score),
  );
  return { ranked: ranked.map(({ data }) => data), rest };
}

async function withPost(
  visit: FeedVisit,
  row: Row<FoundEntry>,
  known = row.data.post,
): Promise<Row<FoundEntry> | undefined> {
  const { postId, byTag } = row.data;
  // A hidden post must take no place, or the pages would tell that it has the tag.
  if (byTag && !(await loadItem(visit, row.data))) return undefined;
  const post = known ?? (await visit.docs.get(posts.doc({ postId })));
  return post && { ...row, data: { ...row.data, post } };
}

function isNoticed(post: PostDoc | undefined): boolean {
  return Object.values(post?.counts ?? {}).some((count) => count > 0);
}
