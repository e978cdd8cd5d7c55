import type { WriteContext } from '../../platform/handler';
import { hasAccepted } from '../responsibility/shared';
import { answersForGroup } from './access';
import { groupAccess, groups, memberships, type MembershipDoc } from './collections';
import { groupHidden, groupNotFound, lastOwner, type GroupMembership } from './contract';
import { handOver } from './owners';

/** `undefined` is no membership at all. */
export type MembershipState = Pick<MembershipDoc, 'status' | 'role' | 'inviterId'> | undefined;

export const plainMember: MembershipState = { status: 'member', role: 'member' };

/** The one way in which a membership changes, so that the group's number of owners can't miss any. */
export async function changeMembership(
  { tx, userId, now }: WriteContext,
  ids: { groupId: string; userId: string },
  decide: (before: MembershipState) => MembershipState,
): Promise<GroupMembership> {
  const doc = memberships.doc(ids);
  const [group, before] = await Promise.all([tx.peek(groups.doc(ids)), tx.peek(doc)]);
  if (!group) throw groupNotFound();
  const { status = null, role = null, inviterId } = decide(before) ?? {};
  // Or its owners could show it to anyone again, by making them admins.
  const isLetIn = status === 'invited' || (status === 'member' && before?.status !== 'member');
  const isRaised = answersForGroup(role) && !answersForGroup(before?.role);
  if (group.hiddenFrom && (isLetIn || isRaised)) throw groupHidden();

  const owners = group.owners + Number(role === 'owner') - Number(before?.role === 'owner');
  if (owners < 1) {
    if (ids.userId !== userId || !before) throw lastOwner();
    const isBound = hasAccepted(before, group);
    // The owner of a hidden group may have nobody whom they can name, so it passes on as they leave.
    if (isBound && !(group.hiddenFrom && status === null)) throw lastOwner();
    if (!(await handOver(tx, group, ids))) {
      if (isBound) throw lastOwner();
      if (status === 'member')
        throw lastOwner('Nobody can take the group over. If you leave it, it is deleted.');
      groupAccess.deleteWithFact(tx, groups.doc(ids));
    }
  } else if (owners !== group.owners) tx.update(groups.doc(ids), { owners });

  // A new status is written whole, which is what ends a member's named roles.
  if (status === null) tx.delete(doc);
  else if (status !== before?.status || inviterId !== before.inviterId) {
    const isNews = status === 'member' ? ids.userId !== userId : status !== 'banned';
    const cause = { ...(inviterId && { inviterId }), ...(isNews && { isNews }) };
    tx.set(doc, { ...ids, status, role, ...cause, createdAt: now });
  } else if (role !== before.role)
    tx.update(doc, { role, ...(role === 'owner' && { hasAccepted: false }) });
  return { ...ids, status, role };
}
