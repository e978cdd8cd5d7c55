import { onRead } from '../../platform/handler';
import { users } from '../profiles';
import { userNotFound } from '../profiles/contract';
import {
  areFriends,
  isBlocked,
  isFollowing,
  isMuting,
  loadTie,
  matchedSince,
  pendingFollow,
  pendingFriendship,
  type Tie,
} from '../ties';
import { graphContract, type Relation } from './contract';

export const getRelation = onRead(graphContract.relation, async ({ store, userId }, input) => {
  const [tie, user] = await Promise.all([
    loadTie(store, userId, input.userId),
    store.get(users.doc(input)),
  ]);
  const relation = presentRelation(tie);
  if (!user || user.suspended || (isBlocked(tie) && !relation.blocking)) throw userNotFound();
  return relation;
});

/** Says nothing of their block, their mute or a swipe that is no match. */
export function presentRelation(tie: Tie): Relation {
  const { theirId, mine, theirs } = tie;
  return {
    userId: theirId,
    following: isFollowing(mine),
    followedBy: isFollowing(theirs),
    followRequestSent: pendingFollow(mine) !== null,
    followRequestReceived: pendingFollow(theirs) !== null,
    friends: areFriends(tie),
    friendRequestSent: pendingFriendship(tie, 'mine') !== null,
    friendRequestReceived: pendingFriendship(tie, 'theirs') !== null,
    matched: matchedSince(tie) !== null,
    blocking: mine.blockedAt !== null,
    muting: isMuting(tie),
  };
}
