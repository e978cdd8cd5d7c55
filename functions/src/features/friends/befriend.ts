import type { Timestamp } from 'firebase-admin/firestore';
import { graphLimits } from '../../config';
import { onWrite } from '../../platform/handler';
import { later, latest } from '../../platform/time';
import { changeTie, type Pair, type TieChange } from '../graph';
import { noRequest } from '../graph/contract';
import { areFriends } from '../ties';
import { friendLimit, friendsContract } from './contract';

const unwilling = { befriendedAt: null };

function agree({ tie: { mine, theirs }, me, them }: Pair, now: Timestamp): TieChange {
  if (mine.befriendedAt) return {};
  if ([me, them].some(({ counts }) => counts.friends >= graphLimits.friends)) throw friendLimit();
  // Whoever is later has accepted, so the order must hold whatever the instances' clocks say.
  const befriendedAt = theirs.befriendedAt ? latest(now, later(theirs.befriendedAt, 1)) : now;
  return { mine: { befriendedAt } };
}

export const request = onWrite(friendsContract.request, (context, input) =>
  changeTie(context, input, 'approach', (pair) => agree(pair, context.now)),
);

export const accept = onWrite(friendsContract.accept, (context, input) =>
  changeTie(context, input, 'approach', (pair) => {
    if (!pair.tie.theirs.befriendedAt) throw noRequest();
    return agree(pair, context.now);
  }),
);

export const decline = onWrite(friendsContract.decline, (context, input) =>
  changeTie(context, input, 'withdrawal', ({ tie }) =>
    areFriends(tie) ? {} : { theirs: unwilling },
  ),
);

export const withdraw = onWrite(friendsContract.withdraw, (context, input) =>
  changeTie(context, input, 'withdrawal', ({ tie }) =>
    areFriends(tie) ? {} : { mine: unwilling },
  ),
);

export const remove = onWrite(friendsContract.remove, (context, input) =>
  changeTie(context, input, 'withdrawal', () => ({
    mine: unwilling,
    theirs: unwilling,
    shared: null,
  })),
);
