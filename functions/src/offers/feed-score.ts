// How an app ranks `feeds.top`.
import type { Json } from '../platform/json';
import { offerKind, type Offer } from '../platform/offer';

/** A post that may come into someone's `feeds.top`. */
export interface ScoredPost {
  id: string;
  authorId: string;
  text: string;
  tags: string[];
  type: string | null;
  data: Record<string, Json> | null;
  counts: { likes: number; comments: number; reposts: number; quotes: number };
  /** Since it was posted or, if it comes as a repost, reposted. */
  ageHours: number;
  reposterId: string | null;
}

/** The highest score comes first. It is synchronous, so that it can't add to a page's reads. */
export type FeedScore = (post: ScoredPost, viewer: { userId: string }) => number;

export const feedScores = offerKind<{ score: FeedScore }>('feed score');

export function feedScore(score: FeedScore): Offer {
  return feedScores.offer({ score });
}
