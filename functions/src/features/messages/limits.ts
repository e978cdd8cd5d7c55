export const messageLimits = {
  /** At 40 bytes each, a message stays under the 200 KB that a document with a trigger may have. */
  textLength: 4000,
  titleLength: 100,
  /** Everyone who has ever been in one conversation must fit one `in` filter. At most 30. */
  participants: 30,
  /** How many of the sender's latest messages `once` reads, while the first release's have no digest. */
  comparedWithoutDigest: 500,
  /** How many of the latest conversations `unread` looks at, which bounds its cost. */
  conversationsInBadge: 100,
  /** A page of the inbox passes over archived conversations with this many queries in all. */
  queriesPerInboxPage: 5,
  /** How long someone shows as typing after a call. Twice the pause that apps are told to keep. */
  typingMs: 10_000,
  /** A call this soon after the last changes nothing, since each change is billed to every watcher. */
  typingPauseMs: 4000,
};
