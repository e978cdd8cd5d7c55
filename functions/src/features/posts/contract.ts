import * as z from 'zod';
import { attachment } from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { postTypes, shownContent } from '../../offers/content-types';
import { referables } from '../../offers/referable';
import { errorsOf } from '../../offers/targets';
import { mutingPageInput, operation, pageInput, pageOf } from '../../platform/contract';
import { defineError, staleVersion } from '../../platform/errors';
import {
  id,
  optional,
  storedLabel,
  storedLink,
  time,
  version,
  webUrl,
} from '../../platform/fields';
import { location } from '../../platform/location';
import { nameShapes } from '../../platform/schema-notes';
import { bareTag } from '../../text/tags';
import { groupErrors, groupName } from '../groups/contract';
import { person, userNotFound } from '../profiles/contract';
import { newPost, postPatch, replies, visibility } from './input-fields';
import { likeCounts, storedLikeKind, type UsualKind } from './like-kinds';
import { postReference, referenceInput } from './reference-fields';
import { isTag } from './tags';
import { dataFilter, ofTypes } from './type-filter';

export { firstLikeKind, likeKind, storedLikeKind } from './like-kinds';
export { ofTypes, visibility };

export const postNotFound = defineError('not-found', 'post-not-found', 'No such post.');
export const notAuthor = defineError(
  'permission-denied',
  'not-author',
  'Only its author may change a post.',
);
export const notShareable = defineError(
  'failed-precondition',
  'not-shareable',
  'Only a public post of a public account can be reposted or quoted.',
);
export const postHidden = defineError(
  'failed-precondition',
  'post-hidden',
  'This post is hidden, or waits for review, so it cannot be edited or pinned.',
);

export const repliesClosed = defineError(
  'permission-denied',
  'replies-closed',
  'Its author has limited who may reply to this post.',
);

export const tooManyPins = defineError(
  'failed-precondition',
  'too-many-pins',
  'No more posts can be pinned here. Unpin one first.',
);

/** `totals` has the votes for each option. */
const poll = z.object({
  options: z.array(storedLabel),
  multiple: z.boolean(),
  closesAt: time.nullable(),
  totals: z.array(z.int()),
  voters: z.int(),
});

const typedTag = z.string().overwrite(bareTag).refine(isTag, 'is not a hashtag');

/**
 * A tag, a mention or a link in `text`, from `start` up to `end` in UTF-16 code units. `value` is the
 * tag, the user's id or the URL.
 */
const textSpan = z.object({
  type: z.enum(['tag', 'mention', 'link']),
  start: z.int(),
  end: z.int(),
  value: z.string(),
});

export const textSpans = z.array(textSpan).default([]);

const plainPost = z.object({
  id: z.string(),
  author: person,
  text: z.string(),
  warning: z.string().nullable().default(null),
  ...shownContent,
  visibility,
  replies: replies.default('everyone'),
  attachments: z.array(attachment),
  tags: z.array(z.string()),
  mentions: z.array(z.string()),
  links: z.array(storedLink),
  spans: textSpans,
  about: z.array(postReference).default([]),
  location: location.nullable(),
  quoteOf: z.string().nullable(),
  group: groupName.nullable(),
  poll: poll.nullable(),
  counts: z.object({ likes: z.int(), comments: z.int(), reposts: z.int(), quotes: z.int() }),
  likesByKind: likeCounts,
  draft: z.boolean(),
  publishAt: time.nullable().default(null),
  publishFailure: z
    .object({ reason: z.string(), message: z.string(), at: time })
    .nullable()
    .default(null),
  hidden: z.boolean(),
  held: z.boolean().default(false),
  pinned: z.boolean().default(false),
  viewer: z.object({
    like: storedLikeKind.nullable(),
    reposted: z.boolean(),
    bookmarked: z.boolean(),
  }),
  version: z.int(),
  createdAt: time,
  editedAt: time.nullable(),
});

/** `quote` is the post of `quoteOf`, if I may see it. Its own quote is left out. */
export const post = plainPost.extend({ quote: plainPost.nullable() });

/** `createdAt` is when this version was written. */
const revision = post.pick({
  version: true,
  text: true,
  warning: true,
  type: true,
  data: true,
  visibility: true,
  attachments: true,
  tags: true,
  mentions: true,
  links: true,
  spans: true,
  createdAt: true,
});

/** A like, a repost or a bookmark. */
export const mark = z.object({ postId: z.string(), userId: z.string(), createdAt: time });

export type Mark = z.output<typeof mark>;
export type PostReference = z.output<typeof postReference>;
export type PostRevision = z.output<typeof revision>;
/** @internal */
export type PostPatch = z.output<typeof postPatch>;
export type Post = z.output<typeof post>;
export type QuotedPost = z.output<typeof plainPost>;
/** @internal */
export type PostContent = Pick<Post, 'text' | 'visibility' | 'attachments'>;
export type TextSpan = z.output<typeof textSpan>;
export type Poll = z.output<typeof poll>;
export type Visibility = z.output<typeof visibility>;
export type LikeKind = UsualKind;

nameShapes({
  Mark: mark,
  PostReference: postReference,
  PostRevision: revision,
  Post: post,
  QuotedPost: plainPost,
  Poll: poll,
  TextSpan: textSpan,
});

export const postsContract = {
  create: operation((features) => ({
    summary: 'Publishes a post, starts it as a draft, or schedules it for `publishAt`.',
    input: newPost,
    output: post,
    errors: [
      postNotFound,
      notShareable,
      ...groupErrors,
      ...errorsOf([...postTypes.in(features), ...keepers.in(features), ...referables.in(features)]),
    ],
  })),
  publish: operation((features) => ({
    summary: 'Publishes my draft, under the same id and with the present time.',
    input: z.strictObject({ postId: id, ifVersion: optional(version) }),
    output: post,
    errors: [
      postNotFound,
      notAuthor,
      staleVersion,
      notShareable,
      ...groupErrors,
      ...errorsOf([...postTypes.in(features), ...referables.in(features)]),
    ],
  })),
  drafts: operation(() => ({
    summary: 'Lists my drafts, the scheduled ones too.',
    input: z.strictObject(pageInput),
    output: pageOf(post),
    errors: [],
  })),
  scheduled: operation(() => ({
    summary: 'Lists my scheduled drafts, the soonest first.',
    input: z.strictObject(pageInput),
    output: pageOf(post),
    errors: [],
  })),
  get: operation(() => ({
    summary: 'Gets a post, or my draft.',
    input: z.strictObject({ postId: id }),
    output: post,
    errors: [postNotFound],
  })),
  edit: operation((features) => ({
    summary:
      'Changes my post or draft by a JSON Merge Patch. A poll is fixed once it is published.',
    input: z.strictObject({ postId: id, patch: postPatch, ifVersion: optional(version) }),
    output: post,
    errors: [
      postNotFound,
      notAuthor,
      postHidden,
      staleVersion,
      ...groupErrors,
      ...errorsOf([...postTypes.in(features), ...keepers.in(features), ...referables.in(features)]),
    ],
  })),
  history: operation(() => ({
    summary: 'Lists those versions of a published post that I may see, from the present one back.',
    input: z.strictObject({ postId: id, ...pageInput }),
    output: pageOf(revision),
    errors: [postNotFound],
  })),
  delete: operation(() => ({
    summary:
      'Deletes my post or draft, or a post in a group that I moderate, and returns what I could see of it.',
    input: z.strictObject({ postId: id }),
    output: post,
    errors: [postNotFound, notAuthor],
  })),
  list: operation((features) => ({
    summary:
      "Lists public posts, or those of one author's that I may see; optionally by tag, link, reference, type or data.",
    input: z.strictObject({
      authorId: optional(id),
      tag: optional(typedTag),
      link: optional(webUrl),
      about: optional(referenceInput),
      ...ofTypes(features),
      ...dataFilter,
      ...mutingPageInput,
    }),
    output: pageOf(post),
    errors: [...new Set([userNotFound, ...errorsOf(referables.in(features))])],
  })),
  pin: operation(() => ({
    summary: 'Pins my post on my profile, or a post of a group that I moderate in that group.',
    input: z.strictObject({ postId: id }),
    output: post,
    errors: [postNotFound, notAuthor, postHidden, tooManyPins, ...groupErrors],
  })),
  unpin: operation(() => ({
    summary: 'Takes a pin away, and returns what I can see of the post.',
    input: z.strictObject({ postId: id }),
    output: post,
    errors: [postNotFound, notAuthor, ...groupErrors],
  })),
  pinned: operation(() => ({
    summary:
      "Lists a group's pinned posts or a user's, by default mine. The latest pin comes first.",
    input: z.strictObject({ userId: optional(id), groupId: optional(id), ...pageInput }),
    output: pageOf(post),
    errors: [userNotFound, ...groupErrors],
  })),
  getTag: operation(() => ({
    summary: 'Counts the public posts with a tag.',
    input: z.strictObject({ tag: typedTag }),
    output: z.object({ tag: z.string(), counts: z.object({ posts: z.int() }) }),
    errors: [],
  })),
};
