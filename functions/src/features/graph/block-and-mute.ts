import { onWrite } from '../../platform/handler';
import { changeTie } from './change-tie';
import { graphContract } from './contract';

const cutOff = { followingSince: null, followRequestedAt: null, befriendedAt: null };

export const block = onWrite(graphContract.block, (context, input) =>
  changeTie(context, input, 'withdrawal', ({ tie }) => ({
    mine: {
      ...cutOff,
      blockedAt: tie.mine.blockedAt ?? context.now,
      swipe: tie.mine.swipe && { ...tie.mine.swipe, like: false },
    },
    theirs: { ...cutOff, ...(tie.theirs.swipe?.like && { swipe: null }) },
    shared: null,
  })),
);

export const unblock = onWrite(graphContract.unblock, (context, input) =>
  changeTie(context, input, 'withdrawal', () => ({ mine: { blockedAt: null } })),
);

export const mute = onWrite(graphContract.mute, (context, input) =>
  changeTie(context, input, 'withdrawal', ({ tie }) => ({
    mine: { mutedAt: tie.mine.mutedAt ?? context.now },
  })),
);

export const unmute = onWrite(graphContract.unmute, (context, input) =>
  changeTie(context, input, 'withdrawal', () => ({ mine: { mutedAt: null } })),
);
