import type { Timestamp } from 'firebase-admin/firestore';
import { AccessCopies } from '../../derive';
import type { Photo } from '../../offers/attachments';
import type { TypedContent } from '../../offers/content-types';
import type { Rated } from '../../offers/ratable';
import { automaticIndexes } from '../../platform/automatic-indexes';
import { collection } from '../../platform/collection';
import { expiry, index } from '../../platform/indexes';
import type { Profile, ProfileDetails } from './contract';

export interface UserDoc extends ProfileDetails, Rated, TypedContent {
  /** In the letter case that its owner chose. */
  handle: string;
  photo?: Photo | null;
  /** By a moderator. */
  suspended: boolean;
  /** When to look whether the suspension is over. Its terms decide that. */
  suspendedUntil?: Timestamp;
  /** Derived. */
  counts: Profile['counts'];
  /** Grows whenever the handle, name or photo changes. */
  personRevision: number;
  /** Changes whenever `private` or `suspended` does. See restriction.ts. */
  privacyRevision: number;
  /** See cohorts.ts. It never changes. */
  cohort: number;
  createdAt: Timestamp;
}

export const users = collection('users/{userId}').of<UserDoc>({
  counters: ['counts', 'stars'],
  startAtZero: ['counts.followers', 'counts.following', 'counts.posts', 'counts.friends'],
});

/** With what a listener shows of a person, so that their counts cost that listener nothing either. */
export const userAccess = new AccessCopies(users, [
  'suspended',
  'private',
  'handle',
  'displayName',
  'photoUrl',
]);

export interface SuspensionTerms {
  /** For the user, unlike a moderator's note. */
  reason: string | null;
  until: Timestamp | null;
}

/**
 * Apart from the profile, which others read again once any code, such as the first release, has
 * lifted the suspension. They apply only while the profile has this `privacyRevision`.
 */
export const suspensions = collection('suspensions/{userId}').of<
  SuspensionTerms & { privacyRevision: number }
>();

/** Who holds each handle. A fact: it changes in the same transaction as the profile. */
export const handles = collection('handles/{handleKey}').of<{ userId: string }>();

/** Keeps a handle that was given up from others. All but the time is `null` for a deleted account. */
export interface HandleHoldDoc {
  userId: string | null;
  handle: string | null;
  expiresAt: Timestamp;
}

export const handleHolds = collection('handleHolds/{holdKey}').of<HandleHoldDoc>();

export const signUps = collection('signUps/{name}').of<{ units: number }>();

export interface TombstoneDoc {
  /** An operation that was under way may have written after the sweep, so a second one follows. */
  sweep: 'first' | 'second';
  createdAt: Timestamp;
}

/** All that stays of a deleted account. It refuses tokens that are still valid. */
export const tombstones = collection('tombstones/{userId}').of<TombstoneDoc>({
  seldomWritten: true,
});

export const profileIndexes = [
  index(users, 'suspended'),
  index(users, 'private', 'suspended'),
  index(tombstones, 'sweep'),
  index(handleHolds, 'userId'),
  expiry(handleHolds, 'expiresAt'),
  automaticIndexes(handles),
  automaticIndexes(signUps),
];
