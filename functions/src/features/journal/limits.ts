import { settings } from '../../server';

export const journalSettings = {
  states: settings.journalStates ?? ['happy', 'sad', 'calm', 'stressed', 'tired', 'hungry'],
};

export const journalLimits = {
  /** As many as the settings may list. */
  statesPerEntry: 100,
  /** A page of days ends here. Only a day with more is split. */
  entriesPerPage: 500,
  /** Counting costs a read for each 1,000 entries of a state. Years of an entry an hour. */
  entriesPerTotal: 100_000,
};

/** The hours at which they begin. */
export const partsOfDay = { afternoon: 12, evening: 18 };
