// Changes to who is on a list. Each waits for the commits that have locked the membership.
import { writeHandler } from '../../platform/handler';
import { silenceOf } from '../../platform/server-call';
import type { Transaction } from '../../platform/transaction';
import { loadVisibleUser, requireVisibleUser } from '../profiles/shared';
import { hasAccepted } from '../responsibility/shared';
import { acceptOwnership, loadAccess, requireOwner } from './access';
import { members, presence } from './collections';
import { listsContract, memberNotFound, ownerCannotLeave, ownerRoleFixed } from './contract';
import { loadVersion } from './log';
import { dropPathsOf } from './member-paths';
import { handOver, makeOwner } from './ownership';

export const shareList = writeHandler(
  listsContract.share,
  async (context, { listId, userId, role }) => {
    const { store, tx, now } = context;
    const access = await requireOwner(context, listId);
    if (userId === context.userId) throw ownerRoleFixed();

    const doc = members.doc({ listId, userId });
    const member = await tx.peek(doc);
    // A role can be taken from someone who is hidden, but not given to them.
    const isGiving = member ? role === 'editor' && member.role !== role : role !== null;
    if (isGiving || !member) await requireVisibleUser(store, context.userId, userId);
    if (isGiving) acceptOwnership(context, listId, access);
    // Another role is no news.
    const { sharerId = null, createdAt } = member ?? { sharerId: context.userId, createdAt: now };
    if (role !== null) tx.set(doc, { userId, role, sharerId, createdAt, ...silenceOf(member) });
    else if (member) removeMember(tx, listId, userId);
    if (role === null) dropPathsOf(tx, listId, access.list, userId);
    return { version: await loadVersion(store, listId) };
  },
);

export const leaveList = writeHandler(listsContract.leave, async ({ tx, userId }, { listId }) => {
  const access = await loadAccess(tx, listId, userId);
  if (!access) return {};
  if (access.member.role === 'owner') {
    if (hasAccepted(access.member, access.list)) throw ownerCannotLeave();
    await handOver(tx, listId, access.list);
  }
  removeMember(tx, listId, userId);
  dropPathsOf(tx, listId, access.list, userId);
  return {};
});

export const transferList = writeHandler(
  listsContract.transfer,
  async (context, { listId, userId }) => {
    const { store, tx } = context;
    const access = await requireOwner(context, listId);
    if (userId === context.userId) {
      acceptOwnership(context, listId, access);
      return {};
    }
    const [member, visibleUser] = await Promise.all([
      tx.get(members.doc({ listId, userId })),
      loadVisibleUser(store, context.userId, userId),
    ]);
    // Someone hidden is missing from the members too.
    if (!member || !visibleUser) throw memberNotFound();

    makeOwner(tx, access.list, { listId, userId });
    tx.update(members.doc({ listId, userId: context.userId }), { role: 'editor' });
    return {};
  },
);

export function removeMember(tx: Transaction, listId: string, userId: string): void {
  tx.delete(members.doc({ listId, userId }));
  tx.delete(presence.doc({ listId, userId }));
}
