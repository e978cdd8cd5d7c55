import { dayMs } from '../../platform/limits';

/** Paging past a stored feed asks about each follow and friend, so they need a bound. As on X and Facebook. */
export const graphLimits = { following: 5000, friends: 5000 };

/** Mastodon allows 400 follows a day. */
export const graphRateLimits = {
  follow: { calls: 2000, perMs: dayMs },
};
