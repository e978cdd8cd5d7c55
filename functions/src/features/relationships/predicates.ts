// The questions that a relationship answers. profiles/rules.ts asks the same of a relation.
import type { Timestamp } from 'firebase-admin/firestore';
import { latest } from '../../platform/time';
import type { Relationship, Stance } from './collections';

export function isSelf({ myId, theirId }: Relationship): boolean {
  return myId === theirId;
}

export function isFollowing(stance: Stance): boolean {
  return stance.followingSince !== null;
}

/** When a request to follow was made, if it still waits for an answer. */
export function pendingFollow(stance: Stance): Timestamp | null {
  return isFollowing(stance) ? null : stance.followRequestedAt;
}

export function friendsSince({ mine, theirs }: Relationship): Timestamp | null {
  return mine.befriendedAt && theirs.befriendedAt && latest(mine.befriendedAt, theirs.befriendedAt);
}

export function areFriends(relationship: Relationship): boolean {
  return friendsSince(relationship) !== null;
}

/** When one side asked to be friends, if that still waits for an answer. */
export function pendingFriendship(
  relationship: Relationship,
  side: 'mine' | 'theirs',
): Timestamp | null {
  return areFriends(relationship) ? null : relationship[side].befriendedAt;
}

export function matchedSince({ mine, theirs }: Relationship): Timestamp | null {
  return mine.swipe?.like && theirs.swipe?.like ? latest(mine.swipe.at, theirs.swipe.at) : null;
}

/** By either of the two. */
export function isBlocked({ mine, theirs }: Relationship): boolean {
  return mine.blockedAt !== null || theirs.blockedAt !== null;
}

export function isMuting({ mine }: Relationship): boolean {
  return mine.mutedAt !== null;
}

/** Whether what they do belongs in my feeds. */
export function isListening(relationship: Relationship): boolean {
  return (isFollowing(relationship.mine) || areFriends(relationship)) && !isMuting(relationship);
}
