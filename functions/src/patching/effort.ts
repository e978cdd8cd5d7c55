/**
 * The work that patches have taken, in steps. A step is about the time to compare one element of an
 * array with a key. Work that merely follows the size of a patch is left out: its bytes bound that.
 */
export interface Effort {
  steps: number;
}

/** Steps for each element or member. They are rough, and never decide a patch's result. */
export const stepsTo = {
  compare: 1,
  shift: 0.25,
  rank: 4,
  index: 30,
  copyElement: 4,
  copyMember: 60,
};
