// A swipe is part of the pair's relation, which no client can read.
import { onRead, onWrite } from '../../platform/handler';
import { changeTie, listCircle } from '../graph';
import { discoveryContract } from './contract';

export const swipe = onWrite(discoveryContract.swipe, async (context, { userId, like }) => {
  const { matched } = await changeTie(context, { userId }, 'approach', ({ tie, them }) =>
    tie.mine.swipe?.like === like
      ? {}
      : { mine: { swipe: { like, at: context.now, cohort: them.cohort } } },
  );
  return { match: matched };
});

export const undoSwipe = onWrite(discoveryContract.undoSwipe, async (context, input) => {
  const { matched } = await changeTie(context, input, 'withdrawal', () => ({
    mine: { swipe: null },
  }));
  return { match: matched };
});

export const listMatches = onRead(discoveryContract.matches, (context, page) =>
  listCircle(context, 'matches', page),
);
