import type { Timestamp } from 'firebase-admin/firestore';
import { requireInOrder, withinDays, type DayRange } from '../../platform/days';
import { readHandler } from '../../platform/handler';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { dayOf, timeFrom } from '../../platform/time';
import { presentPoll, requireVisiblePost, type PostDoc } from '../posts/shared';
import { ballots, pollDays, type BallotDoc } from './collections';
import { noPoll, pollsContract, type PollResults } from './contract';
import { isClosed } from './vote';

export const results = readHandler(
  pollsContract.results,
  async ({ store, userId, now }, { postId, from, to }) => {
    const [{ post }, mine] = await Promise.all([
      requireVisiblePost(store, userId, postId),
      store.get(ballots.doc({ postId, userId })),
    ]);
    const { poll } = post;
    if (!poll) throw noPoll();

    const closed = isClosed(poll, now);
    const lastDay = dayOf(closed && poll.closesAt ? timeFrom(poll.closesAt) : now);
    const pollTotals =
      (from ?? to)
        ? await sumDays(
            store,
            postId,
            within({ from, to }, { from: dayOf(post.createdAt), to: lastDay }),
          )
        : post.pollTotals;
    return presentResults({ poll, pollTotals }, mine, now);
  },
);

export function presentResults(
  post: Pick<PostDoc, 'poll' | 'pollTotals'>,
  mine: BallotDoc | undefined,
  now: Timestamp,
): PollResults {
  const { totals = [], voters = 0, closesAt = null } = presentPoll(post) ?? {};
  return { totals, voters, choices: mine?.choices ?? [], closed: isClosed({ closesAt }, now) };
}

/** Cut to the days on which the poll was open, so that only those count towards the limit. */
function within({ from, to }: Partial<DayRange>, open: DayRange): DayRange | undefined {
  if (from && to) requireInOrder(from, to);
  const range = {
    from: from && from > open.from ? from : open.from,
    to: to && to < open.to ? to : open.to,
  };
  return range.from <= range.to ? range : undefined;
}

async function sumDays(
  docs: Reader,
  postId: string,
  range: DayRange | undefined,
): Promise<PostDoc['pollTotals']> {
  const totals: PostDoc['pollTotals'] = {};
  if (!range) return totals;
  const days = pollDays.under({ postId }, ...withinDays(range));
  for (const { data } of await docs.find(days, { orderBy: ['day', 'asc'], limit: unlimited })) {
    totals[data.total] = (totals[data.total] ?? 0) + data.count;
  }
  return totals;
}
