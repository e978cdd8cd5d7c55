import type { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';
import type { Profile, ProfileDetails } from './contract';

export interface UserDoc extends ProfileDetails {
  /** In the letter case that its owner chose. */
  handle: string;
  private: boolean;
  /** Derived. */
  counts: Profile['counts'];
  /** Grows whenever the handle, name or photo changes. */
  personRevision: number;
  createdAt: Timestamp;
}

export const users = collection('users/{userId}').of<UserDoc>({
  counters: ['counts'],
  startAtZero: ['counts.followers', 'counts.following', 'counts.posts', 'counts.friends'],
});

/** Who holds each handle. A fact: it changes in the same transaction as the profile. */
export const handles = collection('handles/{handleKey}').of<{ userId: string }>();
