import { onRead } from '../../platform/handler';
import { requireUser } from '../profiles';
import { graphContract } from './contract';
import { loadTie, presentRelation } from './tie';

export const getRelation = onRead(graphContract.relation, async ({ store, userId }, input) => {
  const [tie] = await Promise.all([
    loadTie(store, userId, input.userId),
    requireUser(store, input.userId),
  ]);
  return presentRelation(tie);
});
