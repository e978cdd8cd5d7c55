import { readHandler } from '../../platform/handler';
import { hasEnded, liftIfEnded, loadTerms, presentTerms, users } from '../profiles/shared';
import { accountContract } from './contract';

export const getStatus = readHandler(
  accountContract.status,
  async ({ store, userId, now }) => {
    const terms = await loadTerms(store, userId, await store.get(users.doc({ userId })));
    if (terms && !hasEnded(terms, now)) return { suspension: presentTerms(terms) };
    // Its task is late, and the app's listeners would still be refused.
    if (terms) await liftIfEnded(store, userId, now);
    return { suspension: null };
  },
  { allowsSuspended: true },
);
