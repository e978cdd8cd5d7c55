import { dayMs, hourMs } from '../../platform/limits';

export const eventLimits = {
  titleLength: 200,
  descriptionLength: 5000,
  placeLength: 300,
  /** Each is read to decide whether the event is shown. */
  hosts: 10,
  /** A raised capacity lets them all in with one commit. */
  waitlist: 1000,
  /** How long an event without an end counts as under way. */
  presumedLengthMs: 3 * hourMs,
  /** Events under way are looked for among this many that started last, at up to two reads each. */
  startedSearched: 50,
  /** After a ban. */
  releasedPerPage: 100,
  /** How long the guests of a deleted event keep its notification, and so its title. */
  cancellationMs: 30 * dayMs,
  /** An unclaimed invitation holds a phone number, which is not kept for longer. */
  phoneInviteMs: 90 * dayMs,
};

export const eventRateLimits = {
  invite: { calls: 2000, perMs: dayMs },
};
