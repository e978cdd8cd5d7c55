// What an author sends to write a post, or to change one.
import * as z from 'zod';
import { attachmentsInput, type AttachmentInput } from '../../offers/attachments';
import {
  arrayOf,
  chosenTime,
  id,
  label,
  optional,
  serverOwned,
  text,
  withDefault,
} from '../../platform/fields';
import { bytesForLength } from '../../platform/limits';
import { location } from '../../platform/location';
import { metadata } from '../../platform/metadata';
import { pollLimits, postLimits } from './limits';
import { referencesInput } from './reference-fields';

export const visibility = z.enum(['public', 'followers', 'friends', 'private', 'group']);

const postText = text(postLimits.textLength, bytesForLength(postLimits.textLength));

const warning = text(postLimits.warningLength).trim();

/** Who may comment besides the author. `following` are those whom the author follows. */
export const replies = z.enum(['everyone', 'following', 'mentioned', 'nobody']);

const attachments = attachmentsInput(postLimits.attachments, postLimits.altTextBytes);

const pollOptions = arrayOf(label(pollLimits.optionLength), pollLimits.options).refine(
  (options) => options.length >= 2 && new Set(options).size === options.length,
  'must be two or more different texts',
);

const newPoll = z.strictObject({
  options: pollOptions,
  multiple: withDefault(z.boolean(), false),
  closesAt: withDefault(chosenTime, null),
});

/** What an author writes, and may edit. */
export const postContent = {
  text: withDefault(postText, ''),
  visibility: optional(visibility),
  attachments: withDefault(attachments, [] as AttachmentInput[]),
  location: withDefault(location, null),
  poll: withDefault(newPoll, null),
};

export const newPost = z.strictObject({
  ...postContent,
  type: optional(z.string()),
  data: optional(metadata),
  about: optional(referencesInput),
  warning: optional(warning),
  replies: optional(replies),
  groupId: withDefault(id, null),
  draft: withDefault(z.boolean(), false),
  publishAt: optional(chosenTime),
  quoteOf: withDefault(id, null),
});

export const postPatch = z.strictObject({
  // None of these may be null: an `undefined` sent by accident must not erase or publish a post.
  text: postText.optional(),
  visibility: visibility.optional(),
  data: metadata.optional(),
  replies: replies.optional(),
  warning: warning.nullish(),
  attachments: attachments.nullish(),
  about: referencesInput.nullish(),
  location: location.partial().nullish(),
  poll: z
    .strictObject({
      options: pollOptions.optional(),
      multiple: z.boolean().nullish(),
      closesAt: chosenTime.nullish(),
    })
    .nullish(),
  publishAt: chosenTime.nullish(),
  id: serverOwned,
  draft: z.never('cannot be patched: use publish').optional(),
  type: z.never('cannot be changed').optional(),
  quoteOf: z.never('cannot be changed').optional(),
  groupId: z.never('cannot be changed').optional(),
  pinned: z.never('cannot be patched: use pin or unpin').optional(),
  hidden: serverOwned,
  held: serverOwned,
  publishFailure: serverOwned,
  author: serverOwned,
  tags: serverOwned,
  mentions: serverOwned,
  links: serverOwned,
  counts: serverOwned,
  likesByKind: serverOwned,
  version: serverOwned,
  createdAt: serverOwned,
  editedAt: serverOwned,
});
