/** A cursor remembers this many reposted posts, at 8 characters each, so that none shows again. */
export const repostsRemembered = 300;

/** Each costs every page of its follower's home feed a share of a query. */
export const tagLimits = { followed: 30 };

export const topLimits = {
  /** `feeds.top` ends at posts of this age. */
  days: 7,
  /** The days in UTC, up to today, whose most liked posts are asked for. */
  likedDays: 2,
};
