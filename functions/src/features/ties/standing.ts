// The questions that a tie answers. firestore.rules asks the same of a relation.
import type { Timestamp } from 'firebase-admin/firestore';
import { latest } from '../../platform/time';
import type { Stance } from './collections';
import type { Tie } from './tie';

export function isSelf({ myId, theirId }: Tie): boolean {
  return myId === theirId;
}

export function isFollowing(stance: Stance): boolean {
  return stance.followingSince !== null;
}

/** When a request to follow was made, if it still waits for an answer. */
export function pendingFollow(stance: Stance): Timestamp | null {
  return isFollowing(stance) ? null : stance.followRequestedAt;
}

export function friendsSince({ mine, theirs }: Tie): Timestamp | null {
  return mine.befriendedAt && theirs.befriendedAt && latest(mine.befriendedAt, theirs.befriendedAt);
}

export function areFriends(tie: Tie): boolean {
  return friendsSince(tie) !== null;
}

/** When one side asked to be friends, if that still waits for an answer. */
export function pendingFriendship(tie: Tie, side: 'mine' | 'theirs'): Timestamp | null {
  return areFriends(tie) ? null : tie[side].befriendedAt;
}

export function matchedSince({ mine, theirs }: Tie): Timestamp | null {
  return mine.swipe?.like && theirs.swipe?.like ? latest(mine.swipe.at, theirs.swipe.at) : null;
}

/** By either of the two. */
export function isBlocked({ mine, theirs }: Tie): boolean {
  return mine.blockedAt !== null || theirs.blockedAt !== null;
}

export function isMuting({ mine }: Tie): boolean {
  return mine.mutedAt !== null;
}

/** Whether what they do belongs in my feeds. */
export function isListening(tie: Tie): boolean {
  return (isFollowing(tie.mine) || areFriends(tie)) && !isMuting(tie);
}
