import { dayMs } from '../../platform/limits';

export const searchLimits = {
  /** Of anything that is typed into a search, in code units. Far beyond what people type. */
  inputLength: 500,
  wordsPerQuery: 20,
  /** Distinct ones. Enough for a post with a poll and four long alt texts. */
  wordsIndexed: 1000,
  /** Those words with their parts and stems. Each is an index entry, of which a document has 40,000. */
  termsIndexed: 4000,
  /** Tags and mentions. Twice what a post can have. */
  marksIndexed: 200,
  /** A tag is offered if I can see one of its newest posts. */
  postsCheckedPerTag: 30,
  /** A group is listed if I can see one of its newest owners. */
  ownersCheckedPerGroup: 5,
  /** The first release indexed no names. Until a repair, a search reads the newest groups instead. */
  groupsWithoutNames: 500,
};

export const facetLimits = {
  /** Of groups, and as many events, for one value. Each thousand costs a read. */
  countedUpTo: 10_000,
};

export const deckLimits = {
  /** A page ends early after this many cohorts, at two reads each, or this many hidden people. */
  cohortsPerPage: 64,
  hiddenPerPage: 200,
  cohortsAtOnce: 8,
};

export const suggestionLimits = {
  /** Of my latest friends, and as many of those I follow. */
  connections: 6,
  /** Of each one's latest friends, and as many of those they follow. */
  theirConnections: 10,
  /** At most so many are searched for shared interests, until `enoughAlike` people are found. */
  cohorts: 4,
  enoughAlike: 100,
  /** Each costs two reads or more. */
  candidatesChecked: 200,
  peopleShown: 3,
};

export const trendSettings = {
  /** Today and yesterday, in UTC. Each day costs three writes for a tag that its author has not used yet. */
  days: 2,
  minPeople: 2,
  /** A post's first tags count. */
  tagsPerPost: 10,
  /** A tag is shown if I may see `minPeople` of its people. So many others are passed over. */
  hiddenSkipped: 20,
};

export const nearbyLimits = {
  radiusKm: 1000,
};

/** A swipe takes a second or two. */
export const discoveryRateLimits = {
  swipe: { calls: 20_000, perMs: dayMs },
};
