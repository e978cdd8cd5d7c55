export const vocabularyLimits = {
  /** A set must fit one query, which takes 100 conditions. */
  synonymsPerSet: 15,
  wordsPerSynonym: 4,
  /** Of a label, an alias or a synonym. */
  phraseLength: 100,
  /** Once folded. Firestore compares less than 1,500. */
  phraseBytes: 1000,
  /** For 30 keys. Several sets of synonyms can have one stem. */
  meaningsPerLookUp: 100,
  wordsPerValue: 8,
  aliases: 20,
  valuesPerCall: 100,
  wordsPerSlug: 60,
  /** On a group or an event. Each doubles its index entries. */
  facets: 6,
};
