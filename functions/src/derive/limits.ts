import { dayMs, hourMs } from '../platform/limits';
import { chosenLimits } from '../settings';

export const feedLimits = {
  broadcastAbove: chosenLimits.feedBroadcastAbove,
  backfill: chosenLimits.feedBackfill,
  cap: chosenLimits.feedCap,
  /** A visit is recorded, and the feed trimmed, at most this often. */
  visitEveryMs: 12 * hourMs,
  /** A feed that nobody visits is trimmed this often. */
  tendEveryMs: 7 * dayMs,
  dormantAfterMs: chosenLimits.feedDormantAfterDays * dayMs,
};

/**
 * A roster has 16 parts, so an author's posts are delivered to about 16,000 followers at most. Any
 * others read the outbox. A part is delivered to in one transaction.
 */
export const rosterLimits = { readersPerPart: 1000 };

export const counterLimits = {
  /** One document sustains about a write a second, so a busy counter is rolled up this often. */
  rollupMs: 1000,
  /** A counter takes this many writes in quick succession before it counts as busy. */
  burst: 4,
  /** Shards live for a second, so each can take a short burst. */
  writesPerShard: 5,
  minShards: 4,
  /** Enough for 1,000 changes a second. A rollup is one transaction: stay at or below 500. */
  maxShards: 200,
};

/** For `after` hooks, and what follows a raised tally. The waits double, and add up to 42 minutes. */
export const reactionRetries = { attempts: 8, firstDelayMs: 10_000 };

export const timerLimits = {
  /** Cloud Tasks waits for 30 days at most. A later time is reached in steps. */
  longestWaitMs: 20 * dayMs,
  /** The queue's clock may be ahead of an instance's. */
  marginMs: 1000,
  /** Each night enqueues these anew, so that a lost task is mostly replaced before it is missed. */
  nightlyAheadMs: 25 * hourMs,
};

export const auditSettings = {
  /** Documents that are inspected together. */
  pageSize: 100,
  /** A difference is reported only if it is still there after this long: events take a moment. */
  graceMs: 5000,
};

/** Facts under one parent that are reconciled together. A deployed instance has fewer events at once. */
export const factsPerCommit = 80;

/** Rows per page of a job: enough for most authors' fan-out, and a short transaction. */
export const jobPageSize = 1000;

/** Deleted documents count towards a transaction's 10 MiB, and several sweeps may share one. */
export const sweepBytes = 3_000_000;
