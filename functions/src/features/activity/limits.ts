export const activitySettings = {
  /** A page takes a query for every 30: this many of my latest follows, and as many friends. */
  people: 1000,
  /** Each type in a filter repeats the page's queries. */
  typesPerFilter: 8,
};
