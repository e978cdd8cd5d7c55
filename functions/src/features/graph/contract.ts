import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id } from '../../platform/fields';
import { profile, userNotFound } from '../profiles/contract';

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

/** How I stand to another user. */
export const relation = z.object({
  userId: z.string(),
  following: z.boolean(),
  followedBy: z.boolean(),
});

export type Relation = z.output<typeof relation>;

const change = {
  input: z.strictObject({ userId: id }),
  output: relation,
  errors: [userNotFound, selfRelation],
};

const listing = {
  input: z.strictObject({ userId: id, ...pageInput }),
  output: pageOf(profile),
  errors: [userNotFound],
};

export const graphContract = {
  follow: operation({
    summary: 'Follows a user.',
    ...change,
    errors: [...change.errors, followLimit],
  }),
  unfollow: operation({ summary: 'Stops following a user.', ...change }),
  relation: operation({
    summary: 'Says whether I follow a user, and whether they follow me.',
    input: z.strictObject({ userId: id }),
    output: relation,
    errors: [userNotFound],
  }),
  followers: operation({ summary: "Lists a user's followers, the latest first.", ...listing }),
  following: operation({ summary: 'Lists whom a user follows, the latest first.', ...listing }),
};
