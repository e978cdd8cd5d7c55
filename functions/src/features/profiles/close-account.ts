import type { Timestamp } from 'firebase-admin/firestore';
import type { Store } from '../../platform/store';
import type { Transaction } from '../../platform/transaction';
import { tombstones, userAccess, users } from './collections';
import { giveUpHandle } from './handles';

/**
 * Replaces a profile with a tombstone. That alone ends the token and hides all that the user wrote,
 * since nothing is shown without its author's profile. The account feature sweeps up the rest.
 */
export function closeAccount(
  store: Store,
  userId: string,
  now: Timestamp,
  onClose?: (tx: Transaction) => void,
): Promise<void> {
  return store.transact(async (tx) => {
    const [user, tombstone] = await Promise.all([
      tx.get(users.doc({ userId })),
      tx.get(tombstones.doc({ userId })),
    ]);
    if (!tombstone) {
      tx.create(tombstones.doc({ userId }), { sweep: 'first', createdAt: now });
      onClose?.(tx);
    }
    if (!user) return;
    userAccess.deleteWithFact(tx, users.doc({ userId }));
    giveUpHandle(tx, user.handle, { userId: null, now });
  });
}
