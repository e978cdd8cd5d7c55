import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, withDefault } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { person, privateAccount, profile, userNotFound } from '../profiles/contract';

export const selfRelation = defineError(
  'invalid-argument',
  'self-relation',
  'userId: must be someone other than yourself',
);

export const followLimit = defineError(
  'failed-precondition',
  'follow-limit',
  'You follow as many people as is allowed. Unfollow someone first.',
);

export const noRequest = defineError(
  'failed-precondition',
  'no-request',
  'They have not asked, or have withdrawn their request.',
);

/** How I stand to another user. */
const relation = z.object({
  userId: z.string(),
  following: z.boolean(),
  followedBy: z.boolean(),
  followRequestSent: z.boolean(),
  followRequestReceived: z.boolean(),
  friends: z.boolean(),
  friendRequestSent: z.boolean(),
  friendRequestReceived: z.boolean(),
  matched: z.boolean(),
  blocking: z.boolean(),
  muting: z.boolean(),
});

export type Relation = z.output<typeof relation>;

nameShapes({ Relation: relation });

export const relationChange = {
  input: z.strictObject({ userId: id }),
  output: relation,
  errors: [userNotFound, selfRelation],
};

export const circleListing = {
  input: z.strictObject({ userId: id, ...pageInput }),
  output: pageOf(profile),
  errors: [userNotFound, privateAccount],
};

export const requestListing = {
  input: z.strictObject({
    direction: withDefault(z.enum(['received', 'sent']), 'received'),
    ...pageInput,
  }),
  output: circleListing.output,
  errors: [],
};

const ownListing = { input: z.strictObject(pageInput), errors: [] };

export const graphContract = {
  follow: operation(() => ({
    summary: 'Follows a user, or asks to if their account is private.',
    ...relationChange,
    errors: [...relationChange.errors, followLimit],
  })),
  unfollow: operation(() => ({
    summary: 'Stops following a user, or asking to.',
    ...relationChange,
  })),
  approve: operation(() => ({
    summary: "Approves a user's request to follow me.",
    ...relationChange,
    errors: [...relationChange.errors, noRequest, followLimit],
  })),
  reject: operation(() => ({
    summary: "Rejects a user's request to follow me.",
    ...relationChange,
  })),
  removeFollower: operation(() => ({
    summary: 'Makes a user stop following me.',
    ...relationChange,
  })),
  block: operation(() => ({
    summary: 'Ends follows and friendship both ways, and hides us from each other.',
    ...relationChange,
  })),
  unblock: operation(() => ({
    summary: 'Lifts my block. What it ended stays ended.',
    ...relationChange,
  })),
  mute: operation(() => ({
    summary: 'Keeps a user out of my feeds and notifications, without their knowing.',
    ...relationChange,
  })),
  unmute: operation(() => ({ summary: 'Lifts my mute.', ...relationChange })),
  relation: operation(() => ({
    summary: 'Says how I stand to a user.',
    ...relationChange,
    errors: [userNotFound],
  })),
  followers: operation(() => ({
    summary: "Lists a user's followers, the latest first.",
    ...circleListing,
  })),
  following: operation(() => ({
    summary: 'Lists whom a user follows, the latest first.',
    ...circleListing,
  })),
  requests: operation(() => ({
    summary: 'Lists my pending requests to follow.',
    ...requestListing,
  })),
  blocked: operation(() => ({
    summary: 'Lists whom I block.',
    ...ownListing,
    output: pageOf(person),
  })),
  muted: operation(() => ({
    summary: 'Lists whom I mute.',
    ...ownListing,
    output: circleListing.output,
  })),
};
