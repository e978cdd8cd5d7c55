// The lists of people around a user. Each is an index of their relations.
import type { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';
import { friendsSince, matchedSince, pendingFollow, pendingFriendship, type Tie } from '../ties';

/** For each circle of mine: since when the other user is in it, or `null`. */
export const circles = {
  followers: (tie) => tie.theirs.followingSince,
  following: (tie) => tie.mine.followingSince,
  friends: friendsSince,
  'follow-requests-received': (tie) => pendingFollow(tie.theirs),
  'follow-requests-sent': (tie) => pendingFollow(tie.mine),
  'friend-requests-received': (tie) => pendingFriendship(tie, 'theirs'),
  'friend-requests-sent': (tie) => pendingFriendship(tie, 'mine'),
  matches: matchedSince,
  blocked: (tie) => tie.mine.blockedAt,
  muted: (tie) => tie.mine.mutedAt,
} satisfies Record<string, (tie: Tie) => Timestamp | null>;

export type Circle = keyof typeof circles;

export interface CircleEntry {
  createdAt: Timestamp;
}

export const people = collection(
  'users/{userId}/circles/{circle}/people/{otherId}',
).of<CircleEntry>({ derived: 'entries' });
