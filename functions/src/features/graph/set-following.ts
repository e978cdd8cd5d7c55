import { graphLimits } from '../../config';
import { onWrite, type WriteContext } from '../../platform/handler';
import { requireOwnProfile, requireUser } from '../profiles';
import { followLimit, graphContract, selfRelation, type Relation } from './contract';
import { isFollowing, loadTie, presentRelation, saveTie } from './tie';

export const follow = onWrite(graphContract.follow, (context, { userId }) =>
  setFollowing(context, userId, true),
);

export const unfollow = onWrite(graphContract.unfollow, (context, { userId }) =>
  setFollowing(context, userId, false),
);

async function setFollowing(
  { store, tx, userId, now }: WriteContext,
  theirId: string,
  wanted: boolean,
): Promise<Relation> {
  if (theirId === userId) throw selfRelation();
  // Their profile is read without a lock: a popular one is busy counting followers.
  await requireUser(store, theirId);
  const tie = await loadTie(tx, userId, theirId);
  if (isFollowing(tie.mine) === wanted) return presentRelation(tie);
  // The count may lag by a few, which a limit this high can bear.
  const { counts } = await requireOwnProfile(store, userId);
  if (wanted && counts.following >= graphLimits.following) throw followLimit();

  const changed = { ...tie, mine: { ...tie.mine, followingSince: wanted ? now : null } };
  saveTie(tx, changed);
  return presentRelation(changed);
}
