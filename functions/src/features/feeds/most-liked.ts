import { index } from '../../platform/indexes';
import { dayMs } from '../../platform/limits';
import { inShares, termsPerQuery } from '../../platform/query';
import type { Row } from '../../platform/reader';
import { dayOf, later } from '../../platform/time';
import { posts } from '../posts/shared';
import { asRowOfFeed, homeFeeds, type FoundEntry } from './collections';
import type { FeedVisit } from './feed-visit';
import { topLimits } from './limits';

export const mostLikedIndex = index(posts, 'authorId', 'day', 'visibility', 'counts.likes desc');

/** Each author and day is an alternative, which repeats three conditions and the sort order. */
const authorsPerQuery = termsPerQuery / 5 / topLimits.likedDays;

/** The most that `likelyChannels` takes. */
const readsForChannels = 4;

export interface MostLiked {
  rows: Row<FoundEntry>[];
  /** No query was cut off. */
  isAll: boolean;
}

/**
 * The most liked of the recent public posts by the people in a feed, at a read each, however far down
 * they stand. Each query gets an equal share of `reads`. If those don't reach, `firstIds` go first.
 */
export async function findMostLiked(
  { docs, userId, now }: FeedVisit,
  firstIds: string[],
  reads: number,
): Promise<MostLiked> {
  const channelIds = await homeFeeds.likelyChannels(docs, userId);
  const left = reads - Math.min(readsForChannels, Math.max(1, channelIds.length));
  const authorIds = [...new Set([...firstIds, userId, ...channelIds])];
  const shares = inShares(authorIds, authorsPerQuery).slice(0, left);
  const days = Array.from({ length: topLimits.likedDays }, (_, n) => dayOf(later(now, -n * dayMs)));

  const limitOf = (share: number): number => Math.ceil((left - share) / shares.length);
  const found = await Promise.all(
    shares.map((some, at) =>
      docs.find(
        posts.all(['authorId', 'in', some], ['day', 'in', days], ['visibility', '==', 'public']),
        { orderBy: ['counts.likes', 'desc'], limit: limitOf(at) },
      ),
    ),
  );
  return {
    rows: found.flat().map((row) => asRowOfFeed(userId, row)),
    isAll: found.every(({ length }, at) => length < limitOf(at)),
  };
}
