import { invariant } from '../../derive';
import type { Selection } from '../../platform/collection';
import type { WriteContext } from '../../platform/handler';
import { unlimited } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { bySeniority, chooseSuccessor, hasAccepted } from '../responsibility/shared';
import type { GroupView } from './access';
import { groups, memberships, type GroupDoc, type MembershipDoc } from './collections';

function ownersOf(groupId: string): Selection<MembershipDoc> {
  return memberships.under({ groupId }, ['status', '==', 'member'], ['role', '==', 'owner']);
}

/** The ids of the newest. */
export async function findOwners(docs: Reader, groupId: string, limit: number): Promise<string[]> {
  const rows = await docs.findIds(ownersOf(groupId), { orderBy: ['createdAt', 'desc'], limit });
  return rows.map(({ id }) => id);
}

/** Its owners and admins, the earliest first. */
export function findManagers(
  docs: Reader,
  groupId: string,
  limit: number,
): Promise<Row<MembershipDoc>[]> {
  return docs.find(
    memberships.under({ groupId }, ['status', '==', 'member'], ['role', 'in', ['owner', 'admin']]),
    { orderBy: ['createdAt', 'asc'], limit },
  );
}

/** From now on, an owner who was handed the role is bound to it as its founder is. */
export function acceptOwnership({ tx }: WriteContext, { group, mine }: GroupView): void {
  if (mine?.role === 'owner' && !hasAccepted(mine, group))
    tx.update(memberships.doc(mine), { hasAccepted: true });
}

/** Makes the next in rank the owner in place of the last, or says that nobody can be. */
export async function handOver(
  tx: Transaction,
  group: GroupDoc,
  { groupId, userId }: { groupId: string; userId: string },
): Promise<boolean> {
  const roles = ['admin', 'moderator', 'member'].map((role) =>
    memberships.under({ groupId }, ['status', '==', 'member'], ['role', '==', role]),
  );
  const successor = await chooseSuccessor(tx.unlocked, userId, bySeniority(tx, roles), ({ data }) =>
    hasAccepted(data, group),
  );
  if (!successor) return false;
  tx.update(successor, { role: 'owner', hasAccepted: false });
  // The number stays. The write makes this run again if it has crossed another change of owners.
  tx.update(groups.doc({ groupId }), { owners: 1 });
  return true;
}

export const ownersAreCounted = invariant('owners', groups, async (docs, { path }) => ({
  owners: await docs.count(ownersOf(groups.idsOf(path).groupId), {
    orderBy: ['createdAt', 'desc'],
    limit: unlimited,
  }),
}));
