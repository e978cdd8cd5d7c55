/** The languages whose words can be stemmed, by the names of their Snowball stemmers. */
export const stemmedLanguages = [
  ...['arabic', 'armenian', 'basque', 'catalan', 'czech', 'danish', 'dutch', 'english'],
  ...['finnish', 'french', 'german', 'hungarian', 'irish', 'italian', 'norwegian', 'portuguese'],
  ...['romanian', 'russian', 'slovene', 'spanish', 'swedish', 'tamil', 'turkish'],
];

/** A query asks for a word's stem in each, and all must fit a few of Firestore's queries. */
export const mostSearchLanguages = 8;
