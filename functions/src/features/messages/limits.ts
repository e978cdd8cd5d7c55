export const messageLimits = {
  /** At 40 bytes each, a message stays under the 200 KB that a document with a trigger may have. */
  textLength: 4000,
  titleLength: 100,
  /** Everyone who has ever been in one conversation must fit one `in` filter. At most 30. */
  participants: 30,
  /** How many of the sender's latest messages `once` reads, while the first release's have no digest. */
  comparedWithoutDigest: 500,
};
