import { chosenLimits } from '../../settings';

export const commentLimits = {
  textLength: chosenLimits.commentLength,
  /** Under each comment of `threads`. */
  firstReplies: 5,
  /** How many `top` puts in the order of their likes. Its cursor remembers each, in 6 characters. */
  ranked: 300,
};

export const defaultFirstReplies = 3;

/** The replies that are looked at, to tell whether a stub holds any for the viewer. */
export const repliesProbed = 5;

/** How many ranked comments one query of `top` reads past. */
export const skippedPerQuery = 30;

/** So many levels of stubs below one another are looked into, a query each. */
export const stubsProbedDeep = 3;
