import { hourMs } from '../../platform/limits';

export const listLog = {
  /** Opening a list reads one snapshot and, unless compaction lags, fewer patches than this. */
  patchesPerSnapshot: 40,
  /** Large patches get their snapshot sooner, since opening a list replays them. */
  patchBytesPerSnapshot: 200_000,
  /** So do patches that take much work, however small they are. About 50 ms of it. */
  stepsPerSnapshot: 5_000_000,
  /** The recent lists that an instance keeps, as JSON. In memory they take several times that. */
  cacheBytes: 12_000_000,
  /** A page of history ends early once its patches take this much. */
  historyBytes: 2_000_000,
};

/** rules.ts bounds what presence documents hold. */
export const presenceSettings = {
  heartbeatMs: 20_000,
  /** Browsers run a background tab's timers only once a minute. */
  expiresAfterMs: 75_000,
};

/** Ten edits a second, for an hour on end. */
export const listRateLimits = {
  patch: { calls: 36_000, perMs: hourMs },
  merge: { calls: 36_000, perMs: hourMs },
};
