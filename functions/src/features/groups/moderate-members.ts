import { onWrite, type WriteContext } from '../../platform/handler';
import { requireContact, users } from '../profiles';
import { userNotFound } from '../profiles/contract';
import { rankOf, requireAllowed, requireGroup, requirePermission } from './access';
import { changeMembership, plainMember, type Standing } from './change-membership';
import {
  groupsContract,
  roleTooLow,
  wrongStatus,
  type GroupMembership,
  type GroupRole,
} from './contract';

export const invite = onWrite(groupsContract.invite, async (context, ids) => {
  await requireContact(context.store, context.userId, ids.userId);
  return moderate(context, ids, (before) => {
    if (before?.status === 'banned') throw wrongStatus('They are banned. Lift the ban first.');
    if (before?.status === 'requested') return plainMember;
    return before ?? { status: 'invited', role: null };
  });
});

export const approve = onWrite(groupsContract.approve, (context, ids) =>
  moderate(context, ids, (before) => {
    if (before?.status === 'requested') return plainMember;
    if (before?.status === 'member') return before;
    throw wrongStatus('They have not asked to join.');
  }),
);

export const removeMember = onWrite(groupsContract.remove, (context, ids) =>
  moderate(context, ids, (before) => (before?.status === 'banned' ? before : undefined)),
);

/** Also across a block, or blocking the moderators would be a way not to be banned. */
export const ban = onWrite(groupsContract.ban, async (context, ids) => {
  if (!(await context.store.get(users.doc(ids)))) throw userNotFound();
  return moderate(context, ids, () => ({ status: 'banned', role: null }));
});

export const unban = onWrite(groupsContract.unban, (context, ids) =>
  moderate(context, ids, (before) => (before?.status === 'banned' ? undefined : before)),
);

export const setRole = onWrite(groupsContract.setRole, async (context, { role, ...ids }) => {
  const view = await requireGroup(context.store, context.userId, ids.groupId);
  const myRole = view.mine?.role;
  const isSteppingDown = ids.userId === context.userId && rankOf(role) <= rankOf(myRole);
  if (!isSteppingDown) requireAllowed(view, 'manage');

  return changeMembership(context, ids, (before) => {
    if (before?.status !== 'member') throw wrongStatus('They are not a member.');
    if (!isSteppingDown) for (const other of [before.role, role]) requireAbove(myRole, other);
    return { status: 'member', role };
  });
});

async function moderate(
  context: WriteContext,
  ids: { groupId: string; userId: string },
  decide: (before: Standing) => Standing,
): Promise<GroupMembership> {
  const { mine } = await requirePermission(context.store, context.userId, ids.groupId, 'moderate');
  return changeMembership(context, ids, (before) => {
    const after = decide(before);
    if (after !== before) requireAbove(mine?.role, before?.role);
    return after;
  });
}

/** Owners are above everyone, and may act on each other. */
function requireAbove(
  mine: GroupRole | null | undefined,
  other: GroupRole | null | undefined,
): void {
  if (mine === 'owner' || rankOf(mine) > rankOf(other)) return;
  throw roleTooLow(`This needs a role above ${other ?? 'none'}.`);
}
