import { writeHandler, type WriteContext } from '../../platform/handler';
import { requireVisibleUser, users } from '../profiles/shared';
import { userNotFound } from '../profiles/contract';
import { rankOf, requireAllowed, requireGroup, requirePermission } from './access';
import { changeMembership, plainMember, type MembershipState } from './change-membership';
import { memberships } from './collections';
import {
  groupsContract,
  roleTooLow,
  wrongStatus,
  type GroupMembership,
  type GroupRole,
} from './contract';
import { acceptOwnership } from './owners';

export const invite = writeHandler(groupsContract.invite, async (context, ids) => {
  await requireVisibleUser(context.store, context.userId, ids.userId);
  return moderate(context, ids, (before) => {
    if (before?.status === 'banned') throw wrongStatus('They are banned. Lift the ban first.');
    if (before?.status === 'requested') return plainMember;
    if (before?.status === 'member') return before;
    return { status: 'invited', role: null, inviterId: context.userId };
  });
});

export const approve = writeHandler(groupsContract.approve, (context, ids) =>
  moderate(context, ids, (before) => {
    if (before?.status === 'requested') return plainMember;
    if (before?.status === 'member') return before;
    throw wrongStatus('They have not asked to join.');
  }),
);

export const removeMember = writeHandler(groupsContract.remove, (context, ids) =>
  moderate(context, ids, (before) => (before?.status === 'banned' ? before : undefined)),
);

/** Also across a block, or blocking the moderators would be a way not to be banned. */
export const ban = writeHandler(groupsContract.ban, async (context, ids) => {
  if (!(await context.store.get(users.doc(ids)))) throw userNotFound();
  return moderate(context, ids, () => ({ status: 'banned', role: null }));
});

export const unban = writeHandler(groupsContract.unban, (context, ids) =>
  moderate(context, ids, (before) => (before?.status === 'banned' ? undefined : before)),
);

export const setRole = writeHandler(groupsContract.setRole, async (context, { role, ...ids }) => {
  const { store, userId } = context;
  const view = await requireGroup(store, userId, ids.groupId);
  const myRole = view.mine?.role;
  const isSteppingDown = ids.userId === userId && rankOf(role) <= rankOf(myRole);
  if (!isSteppingDown) requireAllowed(view, 'manage');

  // A role can be taken from someone who is hidden, but not given to them.
  const theirs = await store.get(memberships.doc(ids));
  const isPromotion = theirs?.status === 'member' && rankOf(role) > rankOf(theirs.role);
  if (isPromotion) await requireVisibleUser(store, userId, ids.userId);
  if (isPromotion || (isSteppingDown && role === 'owner')) acceptOwnership(context, view);

  return changeMembership(context, ids, (before) => {
    if (before?.status !== 'member') throw wrongStatus('They are not a member.');
    if (!isSteppingDown) for (const other of [before.role, role]) requireAbove(myRole, other);
    return { status: 'member', role };
  });
});

async function moderate(
  context: WriteContext,
  ids: { groupId: string; userId: string },
  decide: (before: MembershipState) => MembershipState,
): Promise<GroupMembership> {
  const { store, userId } = context;
  const [{ mine }, theirs] = await Promise.all([
    requirePermission(store, userId, ids.groupId, 'moderate'),
    store.get(memberships.doc(ids)),
  ]);
  const result = await changeMembership(context, ids, (before) => {
    const after = decide(before);
    if (after !== before) requireAbove(mine?.role, before?.role);
    return after;
  });
  // A call that changes nothing must not show a member whom the list of members hides.
  if (theirs?.status === 'member' && result.status === 'member')
    await requireVisibleUser(store, userId, ids.userId);
  return result;
}

/** Owners are above everyone, and may act on each other. */
function requireAbove(
  mine: GroupRole | null | undefined,
  other: GroupRole | null | undefined,
): void {
  if (mine === 'owner' || rankOf(mine) > rankOf(other)) return;
  throw roleTooLow(`This needs a role above ${other ?? 'none'}.`);
}
