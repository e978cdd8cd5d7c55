export const statisticsLimits = {
  top: 10,
  defaultDays: 30,
  /** `topContributors` has no next page, so it reads further past those who have left. */
  boardQueries: 10,
};
