import { dayMs, hourMs } from '../../platform/limits';
import { chosenLimits } from '../../settings';

export const profileLimits = {
  /** As on Mastodon. */
  handleLength: 30,
  displayNameLength: 50,
  bioLength: chosenLimits.bioLength,
  interests: 30,
  interestLength: 50,
};

/** A cohort has about their product of people. Its roll is one document, so keep that near 1,000. */
export const cohortSettings = { signUpsPerTick: 25, ticks: 40 };

/** Either may rewrite the author on everything that the user has written. */
export const profileRateLimits = {
  update: { calls: 300, perMs: hourMs },
  rename: { calls: 100, perMs: dayMs },
};
