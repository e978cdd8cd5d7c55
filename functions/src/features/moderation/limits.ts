import { dayMs } from '../../platform/limits';

export const moderationLimits = {
  noteLength: 1000,
  /** Of the reason that a suspended user is given. */
  reasonLength: 500,
  /** For this long, the same report by the same person doesn't reopen a closed case. */
  repeatMs: dayMs,
  /** How many people a case remembers besides its owner, such as an event's former hosts. */
  concerned: 500,
  /** Of a quoted post, in UTF-16 units. An event holds a report twice, in at most 512 KB. */
  quotedLength: 15_000,
  /** Of any other text. Only an app's own things can be longer. */
  evidenceBytes: 200_000,
};

export const moderationRateLimits = {
  report: { calls: 400, perMs: dayMs },
};
