import { graphLimits } from '../../config';
import { onWrite } from '../../platform/handler';
import type { UserDoc } from '../profiles';
import { isFollowing, pendingFollow } from '../ties';
import { changeTie } from './change-tie';
import { followLimit, graphContract, noRequest } from './contract';

const notFollowing = { followingSince: null, followRequestedAt: null };

/** The count may lag by a few, which a limit this high can bear. */
function mayFollowMore({ counts }: UserDoc): boolean {
  return counts.following < graphLimits.following;
}

export const follow = onWrite(graphContract.follow, (context, input) =>
  changeTie(context, input, 'approach', ({ tie: { mine }, me, them }) => {
    if (isFollowing(mine)) return {};
    if (!mayFollowMore(me)) throw followLimit();
    return them.private
      ? { mine: { followRequestedAt: mine.followRequestedAt ?? context.now } }
      : { mine: { followingSince: context.now, followRequestedAt: null } };
  }),
);

export const approve = onWrite(graphContract.approve, (context, input) =>
  changeTie(context, input, 'approach', ({ tie: { theirs }, them }) => {
    if (isFollowing(theirs)) return {};
    if (!pendingFollow(theirs)) throw noRequest();
    if (!mayFollowMore(them)) throw followLimit('They follow as many people as is allowed.');
    return { theirs: { followingSince: context.now } };
  }),
);

export const unfollow = onWrite(graphContract.unfollow, (context, input) =>
  changeTie(context, input, 'withdrawal', () => ({ mine: notFollowing })),
);

export const reject = onWrite(graphContract.reject, (context, input) =>
  changeTie(context, input, 'withdrawal', ({ tie }) =>
    isFollowing(tie.theirs) ? {} : { theirs: notFollowing },
  ),
);

export const removeFollower = onWrite(graphContract.removeFollower, (context, input) =>
  changeTie(context, input, 'withdrawal', () => ({ theirs: notFollowing })),
);
