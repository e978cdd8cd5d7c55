import { attachmentLimits } from '../../offers/attachments';
import { hourMs } from '../../platform/limits';
import { chosenLimits } from '../../settings';

/** Shared by all of a post's attachments. An edit's event holds the post twice, in at most 512 KB. */
export const altTextBytesPerPost = 60_000;

export const postLimits = {
  textLength: chosenLimits.postLength,
  /** A warning stands in for the text in previews, so it is short. */
  warningLength: 500,
  attachments: chosenLimits.attachments,
  altTextLength: attachmentLimits.altTextLength,
  altTextBytes: Math.floor(altTextBytesPerPost / Math.max(4, chosenLimits.attachments)),
  /** Each tag costs a counter write and each mention a read. Instagram stops at 30 and 20. */
  tags: 50,
  mentions: 50,
  /** Each costs those who read the post a check of whether they may see it. */
  references: 20,
  referenceNameLength: 100,
  referenceIdLength: 500,
  /** Further links stay in the text, but don't lead to the post. */
  linksIndexed: 30,
  /** A tag becomes a document id, which holds 1,500 bytes. */
  tagBytes: 400,
  /** On a profile, or in a group. Mastodon allows 5. */
  pins: 5,
  /** In one filter. Each multiplies the alternatives of a query, which takes 30. */
  typesPerFilter: 10,
};

/**
 * An index on time alone takes 500 writes a second. Posts are spread over lanes, and the list of
 * all public posts merges them in one query. Raise it freely up to 30; never lower it.
 */
export const postLanes = 8;

export const pollLimits = { options: 12, optionLength: 100 };

/** Mastodon allows 300 posts in 3 hours. */
export const postRateLimits = {
  create: { calls: 1000, perMs: 3 * hourMs },
};
