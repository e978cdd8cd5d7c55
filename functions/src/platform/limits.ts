// Limits that all features share. Each feature has its own in its limits.ts, and what an app may
// change is in settings.ts. Lengths count graphemes unless the name says bytes.
import { listLimits } from '../patching/limits';

export const hourMs = 60 * 60 * 1000;
export const dayMs = 24 * hourMs;

export const textLimits = {
  /** The longest emoji takes 35 bytes. Without a byte cap, one grapheme could be any size. */
  bytesPerGrapheme: 40,
  /** Of any text. An event carries its document twice, and holds 512 kB. */
  bytes: 160_000,
  /** What browsers and CDNs reliably accept, and room for a signed Storage URL. */
  urlBytes: 2048,
  /** Cloud Storage's own limit. */
  storagePathBytes: 1024,
  /** The longest Auth uid. Generated ids are shorter. */
  idLength: 128,
};

/** For a text whose length is a setting: room for 500 of the longest emoji, or for any letters. */
export function bytesForLength(graphemes: number): number {
  return Math.max(Math.min(graphemes, 500) * textLimits.bytesPerGrapheme, graphemes * 4);
}

/** For the data of a post or a profile, and the free-form objects on profiles and the like. */
export const metadataLimits = {
  /** Each has a trigger, so it must stay far below the 512 KB of an event. */
  bytes: 16_000,
  /** Depth times key size stays under Firestore's 1,500 bytes for a field path. */
  depth: 10,
  keyBytes: 128,
};

/** The longest range of days in a poll's results or a group's statistics. Each day costs reads. */
export const daysPerRange = 366;

/** Enough to spread the cost of a round trip, and few enough that several commits overlap. */
export const callsPerSharedCommit = 16;

/** Writes that share a transaction, which holds 10 MiB. */
export const commitBatchLimits = {
  writes: 100,
  bytes: 6_000_000,
  /** Short waits, so that an instance that has lost races is not put further behind. */
  retries: { attempts: 300, firstDelayMs: 1, maxDelayMs: 100 },
};

/** Refused before any parsing. Leaves room for the envelope around the deepest list. */
export const inputDepth = listLimits.depth + 8;

export const paging = {
  defaultLimit: 20,
  maxLimit: 100,
  /** A page that lost rows to privacy is topped up, with this many queries in all. */
  queriesPerPage: 3,
  /** A list that selects by content reads up to so many rows for a page, to pass the hidden ones. */
  rowsSearched: 500,
};

/** How long a repeated `requestId` returns its first result. */
export const requestMemoryMs = 24 * hourMs;

/** For server code, whose repeats come from a hook that is run again, maybe by a repair. */
export const serverRequestMemoryMs = 30 * dayMs;

export const hookLimits = {
  /** For a `before` hook that sets none. */
  timeoutMs: 5000,
  /** Of all `before` hooks on one operation. A callable ends after 60 s. */
  totalTimeoutMs: 45_000,
  /** Hooks whose calls run hooks. More is taken for a loop. */
  depth: 8,
  /** Of a call's record in one document, whose event holds 512 kB. */
  bytesPerRecord: 400_000,
};

/** Of one user's likes in that time, in about 25 kB. Each further one costs a write more. */
export const recentCallsKept = 100;

/** A call is billed for its invocation, time and log line too, however little it reads. */
export const leastReadsCharged = 20;

/** By one instance, in a few megabytes. The least recently used is forgotten first. */
export const readAllowancesKept = 20_000;

/** Retrying a lost race. The waits add up to about 10 s, well inside the client's 70 s. */
export const raceRetries = { attempts: 30, firstDelayMs: 10, maxDelayMs: 800 };
