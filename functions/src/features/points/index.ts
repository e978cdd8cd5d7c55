import { naming, owned } from '../../platform/personal-data';
import { defineFeature } from '../feature';
import { forModerators } from '../moderation';
import { loadContact } from '../profiles';
import { pointInspections } from './audit';
import { earnings, ledger, scores, standings, wallets } from './collections';
import { pointsContract } from './contract';
import { grant, transfer } from './payments';
import { getBalance, getReputation, leaderboard, listBalances, listLedger } from './read-points';
import { reputationEffects } from './reputation';

export { standings } from './collections';
export { readBoard } from './read-points';

export const pointsFeature = defineFeature(pointsContract, {
  handlers: {
    transfer,
    grant: forModerators(grant),
    balance: getBalance,
    balances: listBalances,
    ledger: listLedger,
    reputation: getReputation,
    leaderboard,
  },
  collections: [wallets, ledger, earnings, scores, standings],
  derivations: reputationEffects,
  inspections: pointInspections,
  personalData: [
    owned(wallets, (userId) => wallets.under({ userId })),
    owned(ledger, (userId) => ledger.under({ userId }), {
      async present({ data }, { userId, docs }) {
        const isShown = data.otherId === null || (await loadContact(docs, userId, data.otherId));
        return isShown ? data : { ...data, otherId: null, note: '' };
      },
    }),
    naming(
      ledger,
      (userId) => ledger.all(['otherId', '==', userId]),
      (tx, doc) => {
        tx.update(doc, { otherId: null, note: '' });
      },
    ),
  ],
});
