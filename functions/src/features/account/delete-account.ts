import { isCreation, onDocumentChange } from '../../derive';
import type { FeatureSet } from '../../platform/feature-set';
import { openStore } from '../../platform/format';
import type { Handler } from '../../platform/handler';
import { isId } from '../../platform/ids';
import type { Services } from '../../platform/services';
import { admitWrite, noteCommit } from '../../platform/write';
import { closeAccount, tombstones } from '../profiles/shared';
import { accountContract } from './contract';

/** Not a `writeHandler`: that would store a request and a rate for an account that is gone. */
export const deleteAccount: Handler<typeof accountContract.delete> = {
  operation: accountContract.delete,
  async run(call) {
    const { store, accounts, userId, now } = call;
    // Anyone may leave. A repeat has nothing left to refuse.
    const isRepeat = call.hooks.before.length > 0 && (await store.get(tombstones.doc({ userId })));
    const hooks = isRepeat ? { ...call.hooks, before: [] } : call.hooks;
    const needs = { needsProfile: false, allowsSuspended: true };
    const write = await admitWrite({ ...call, hooks }, accountContract.delete, { needs });
    await closeAccount(store, userId, now(), (tx) => {
      noteCommit(tx, write, {});
    });
    await accounts.remove(userId);
    return {};
  },
};

export async function onAuthUserDeleted(
  features: FeatureSet,
  { db, now, log }: Services,
  userId: string,
): Promise<void> {
  // Such a uid was refused on every call, so nothing is stored for it.
  if (isId(userId)) await closeAccount(await openStore(db, features.names), userId, now());
  log.info('auth user deleted', { userId });
}

/** In case the operation ended between its two steps. */
export const finishClosing = onDocumentChange(tombstones, isCreation, ({ accounts }, { userId }) =>
  accounts.remove(userId),
);
