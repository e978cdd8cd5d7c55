import { presentContent } from '../../offers/content-types';
import { feedScores, type FeedScore, type ScoredPost } from '../../offers/feed-score';
import type { ReadContext } from '../../platform/handler';
import { hourMs } from '../../platform/limits';
import type { Offering } from '../../platform/offer';
import type { PostDoc } from '../posts/shared';
import type { FeedEntry } from './collections';
import { scoreFailed } from './contract';

/** What takes more effort than a like counts for more. A day's age takes 47 times the points. */
function usualScore({ counts, ageHours }: ScoredPost): number {
  const points = 1 + counts.likes + 2 * counts.comments + 3 * (counts.reposts + counts.quotes);
  return points / (ageHours + 2) ** 1.5;
}

/** Throws if the app's offer is of no use, so that the build can refuse it. */
export function scoreIn(features: Offering): FeedScore {
  const [offer, second] = feedScores.in(features);
  if (second) throw new Error('Two features offer a feedScore, and feeds.top takes one.');
  if (offer && typeof offer.score !== 'function') throw new Error('feedScore takes a function.');
  return offer?.score ?? usualScore;
}

export function scoreOf(
  { features, userId, now }: ReadContext,
  { postId, reposterId, createdAt }: FeedEntry,
  post: PostDoc,
): number {
  const { authorId, text, tags, counts } = post;
  // A copy, since the same post is shown afterwards.
  const scored: ScoredPost = structuredClone({
    id: postId,
    authorId,
    text,
    tags,
    ...presentContent(post),
    counts,
    ageHours: Math.max(0, now.toMillis() - createdAt.toMillis()) / hourMs,
    reposterId: reposterId ?? null,
  });

  let score: unknown;
  try {
    score = scoreIn(features)(scored, { userId });
  } catch (cause) {
    // Its message could hold the text of a post that the caller may not see.
    throw Object.assign(scoreFailed("The app's feedScore has thrown. The log has why."), { cause });
  }
  if (typeof score === 'number' && !Number.isNaN(score)) return score;
  // Its rejection would otherwise end the process.
  if (score instanceof Promise) score.catch(() => undefined);
  const kind = score instanceof Promise ? 'a promise' : Number.isNaN(score) ? 'NaN' : typeof score;
  throw scoreFailed(`The app's feedScore must return a number, and has returned ${kind}.`);
}
