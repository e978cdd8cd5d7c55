import * as z from 'zod';
import { photoPatch, shownPhoto } from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { profileTypes, shownContent } from '../../offers/content-types';
import { errorsOf } from '../../offers/targets';
import { operation } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import {
  arrayOf,
  httpsUrl,
  id,
  label,
  optional,
  serverOwned,
  storedLabel,
  storedObject,
  storedUrl,
  text,
  time,
  withDefault,
} from '../../platform/fields';
import { bytesForLength } from '../../platform/limits';
import { metadata } from '../../platform/metadata';
import { nameShapes } from '../../platform/schema-notes';
import { profileLimits } from './limits';

export const userNotFound = defineError('not-found', 'user-not-found', 'No such user.');
export const privateAccount = defineError(
  'permission-denied',
  'private-account',
  'This account is private: only its followers and friends may see that.',
);
export const handleTaken = defineError('already-exists', 'handle-taken', 'That handle is taken.');
export const profileExists = defineError(
  'already-exists',
  'profile-exists',
  'You already have a profile. Change it with update or rename.',
);

/** ASCII only, so that no handle can imitate another with a look-alike or invisible letter. */
const handle = z
  .string()
  .trim()
  .overwrite((typed) => typed.replace(/^[@＠]/, ''))
  .max(profileLimits.handleLength, `must be at most ${profileLimits.handleLength} characters`)
  .regex(/^\w+$/, 'must consist of the letters a to z, digits and "_"');

const displayName = label(profileLimits.displayNameLength);
const bio = text(profileLimits.bioLength, bytesForLength(profileLimits.bioLength));
const interests = arrayOf(label(profileLimits.interestLength), profileLimits.interests);

/** What a user may edit. A field that is left out, or removed by a patch, gets its default. */
export const profileDetails = z.strictObject({
  displayName,
  bio: withDefault(bio, null),
  photoUrl: withDefault(httpsUrl, null),
  interests: withDefault(interests, [] as string[]),
  metadata: withDefault(metadata, {}),
  private: withDefault(z.boolean(), false),
  discoverable: withDefault(z.boolean(), true),
});

const profilePatch = z.strictObject({
  displayName: displayName.optional(),
  bio: bio.nullish(),
  photoUrl: httpsUrl.nullish(),
  photo: photoPatch.nullish(),
  interests: interests.nullish(),
  metadata: metadata.nullish(),
  type: z.string().nullish(),
  data: metadata.optional(),
  // Not null: an `undefined` sent by accident must not open an account.
  private: z.boolean().optional(),
  discoverable: z.boolean().optional(),
  handle: z.never('cannot be patched; use the rename operation').optional(),
  id: serverOwned,
  counts: serverOwned,
  createdAt: serverOwned,
});

export const person = z.object({
  id: z.string(),
  handle: z.string(),
  displayName: storedLabel,
  photoUrl: storedUrl.nullable(),
});

export const profile = person.extend({
  /** If they have uploaded one. `photoUrl` is then its thumbnail. */
  photo: shownPhoto,
  bio: z.string().nullable(),
  private: z.boolean(),
  /** Whether they appear in others' decks and suggestions. */
  discoverable: z.boolean(),
  interests: z.array(storedLabel),
  metadata: storedObject,
  ...shownContent,
  counts: z.object({ followers: z.int(), following: z.int(), posts: z.int(), friends: z.int() }),
  createdAt: time,
});

/** What a suspended user is told. Without `until`, it lasts until a moderator lifts it. */
export const suspensionTerms = z.object({ reason: z.string().nullable(), until: time.nullable() });

export type Person = z.output<typeof person>;
export type Profile = z.output<typeof profile>;
/** @internal */
export type ProfileDetails = z.output<typeof profileDetails>;

nameShapes({ Person: person, Profile: profile });

export const profilesContract = {
  create: operation((features) => ({
    summary: 'Creates my profile and claims its handle.',
    input: profileDetails.extend({ handle, type: optional(z.string()), data: optional(metadata) }),
    output: profile,
    errors: [handleTaken, profileExists, ...errorsOf(profileTypes.in(features))],
  })),
  get: operation(() => ({
    summary: 'Gets a profile by user id or by handle; with neither, my own.',
    input: z
      .strictObject({ userId: optional(id), handle: optional(handle) })
      .refine((input) => input.userId === undefined || input.handle === undefined, {
        path: ['handle'],
        error: 'cannot be given together with userId',
      }),
    output: profile,
    errors: [userNotFound],
  })),
  update: operation((features) => ({
    summary: 'Changes my profile by a JSON Merge Patch.',
    input: z.strictObject({ patch: profilePatch }),
    output: profile,
    errors: errorsOf([...profileTypes.in(features), ...keepers.in(features)]),
  })),
  rename: operation(() => ({
    summary: 'Claims a new handle and gives up the old one.',
    input: z.strictObject({ handle }),
    output: profile,
    errors: [handleTaken],
  })),
};
