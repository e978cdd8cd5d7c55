// The ranked entries, and then the rest of the feed by time. Only the first page looks at counts.
import { Timestamp } from 'firebase-admin/firestore';
import { decodeCursor } from '../../platform/cursor';
import { readHandler } from '../../platform/handler';
import { dayMs } from '../../platform/limits';
import type { Source } from '../../platform/newest-of';
import type { Row } from '../../platform/reader';
import { unseal } from '../../platform/sealed-cursor';
import { isAfter, later } from '../../platform/time';
import { homeFeeds, type FoundEntry } from './collections';
import { feedsContract } from './contract';
import { readFeedPage, rowsOf, visitFeed, type FeedVisit } from './feed-visit';
import { topLimits } from './limits';
import { rankFeed, spareReads } from './ranking';
import { sealRun, unsealRun, type Run } from './top-cursor';

export const topFeed = readHandler(feedsContract.top, async (context, { cursor, limit }) => {
  const { userId, now } = context;
  const whole = await visitFeed(context);
  const { docs } = whole;
  const earlier = cursor === undefined ? undefined : await unsealRun(docs, userId, cursor);
  const since = earlier?.since ?? new Timestamp(later(now, -topLimits.days * dayMs).seconds, 0);
  const visit: FeedVisit = {
    ...whole,
    find: async (range) =>
      (await whole.find(range)).filter(({ data }) => isAfter(data.createdAt, since)),
  };
  const run: Run = earlier ?? { since, shownIds: [], ...(await rankFeed(visit, limit)) };

  const shownIds = new Set(run.shownIds);
  let toCome = run.ranked.length;
  const page = await readFeedPage(
    { ...visit, find: inOrderOf(visit, run, earlier ? spareReads(visit, limit) : 0) },
    { cursor: run.position, limit },
    {
      has: (postId) => shownIds.has(postId),
      add({ data: { postId, createdAt } }) {
        toCome = rankedAfter(createdAt) ?? 0;
        if (rankedAfter(createdAt) !== undefined) shownIds.add(postId);
      },
    },
  );
  if (page.cursor === null) return page;
  const ranked = run.ranked.slice(run.ranked.length - toCome);
  const next = { ...run, ranked, shownIds: [...shownIds], position: page.cursor };
  return { items: page.items, cursor: await sealRun(docs, userId, next) };
});

/** In place of a time, a ranked row has second 0, and the number of ranked rows that follow it. */
function rankedAfter({ seconds, nanoseconds }: Timestamp): number | undefined {
  return seconds === 0 ? nanoseconds : undefined;
}

/** One list of both parts, so that a page which has some of each checks them together. */
function inOrderOf(
  visit: FeedVisit,
  { ranked, shownIds, rest }: Run,
  spare: number,
): Source<FoundEntry> {
  const rows = ranked.map((entry, at): Row<FoundEntry> => ({
    id: entry.postId,
    path: homeFeeds.inbox.docAt([visit.userId, entry.postId]).path,
    data: { ...entry, createdAt: new Timestamp(0, ranked.length - 1 - at) },
  }));
  const taken = new Set([
    ...shownIds,
    ...ranked.flatMap(({ postId, reposterId }) => (reposterId ? [] : postId)),
  ]);
  const isFree = ({ id }: Row<FoundEntry>): boolean => !taken.has(id);

  /** Passes over ranked posts, as far as the spare reads go. Beyond that, they leave a page short. */
  const findRest: Source<FoundEntry> = async ({ after, limit }) => {
    const found = await visit.find({ after, limit });
    if (found.every(isFree)) return found;
    const more = await visit.find({ after, limit: limit + spare });
    const free = more.filter(isFree);
    return free.length >= limit || more.length < limit + spare ? free.slice(0, limit) : found;
  };

  return async ({ after, limit }) => {
    const left = after ? rankedAfter(after.value) : rows.length;
    if (left === undefined) return findRest({ after, limit });
    const first = rows.slice(rows.length - left).slice(0, limit);
    if (first.length === limit || rest === null) return first;
    const start = decodeCursor(await unseal(visit.docs, rest), rowsOf(visit).rows);
    return [...first, ...(await findRest({ after: start, limit: limit - first.length }))];
  };
}
