export const notificationLimits = {
  /** "A, B, C and 12 others". */
  actorsShown: 3,
  /** How far into a group to look for that many actors. */
  actionsChecked: 30,
  /** How many hidden actions of a group, or hidden groups, a read passes over. Each is billed. */
  hiddenSkipped: 500,
  /** The unread count checks groups against the facts until it has this many. The rest count as stored. */
  unreadChecked: 100,
  /** Each costs the unread count a read. With more, all that is older than they are counts as read. */
  readSingly: 200,
  /** These and the muted threads share one document, which each read of notifications loads. */
  mutedWords: 300,
  mutedWordLength: 100,
  /** The thread that was muted longest ago makes room for another. */
  mutedThreads: 1000,
};
