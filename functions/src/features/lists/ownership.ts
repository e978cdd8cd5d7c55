// How a list changes hands.
import type { Transaction } from '../../platform/transaction';
import { bySeniority, chooseSuccessor, hasAccepted } from '../responsibility/shared';
import { lists, listTexts, members, type ListDoc } from './collections';

export function makeOwner(
  tx: Transaction,
  list: ListDoc,
  ids: { listId: string; userId: string },
): void {
  tx.update(lists.doc(ids), { ownerId: ids.userId, ...listTexts.pin(list) });
  tx.update(members.doc(ids), { role: 'owner', hasAccepted: false });
}

/** A list is the others' work too, so it passes to one of them. It goes only if nobody can take it. */
export async function handOver(tx: Transaction, listId: string, list: ListDoc): Promise<void> {
  const roles = ['editor', 'viewer'].map((role) => members.under({ listId }, ['role', '==', role]));
  const successor = await chooseSuccessor(
    tx.unlocked,
    list.ownerId,
    bySeniority(tx, roles),
    ({ data }) => hasAccepted(data, list),
  );
  if (successor) makeOwner(tx, list, { listId, userId: successor.id });
  else tx.delete(lists.doc({ listId }));
}
