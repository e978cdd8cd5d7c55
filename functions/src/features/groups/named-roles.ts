// A membership holds ids alone, and is joined with the group's roles as it is read. So renaming or
// removing a role is one write that reaches every holder at once, however many there are.
import { readHandler, writeHandler, type WriteContext } from '../../platform/handler';
import { requireVisibleUser } from '../profiles/shared';
import { requirePermission } from './access';
import { groups, memberships, type GroupDoc, type MembershipDoc } from './collections';
import {
  groupsContract,
  roleLimit,
  roleNameTaken,
  roleNotFound,
  wrongStatus,
  type NamedRole,
} from './contract';
import { groupSettings } from './limits';

export const listRoles = readHandler(groupsContract.roles, async ({ store, userId }, input) => {
  const { group, mine } = await requirePermission(store, userId, input.groupId, 'read');
  return { namedRoles: group.namedRoles ?? [], viewer: { roleIds: heldIds(group, mine) } };
});

export const defineRole = writeHandler(
  groupsContract.defineRole,
  async (context, { groupId, name }) => {
    const role = { id: context.tx.newId(), name };
    await changeRoles(context, groupId, (roles) => {
      requireFreeName(roles, role);
      if (roles.length >= groupSettings.namedRoles) throw roleLimit();
      return [...roles, role];
    });
    return role;
  },
);

export const renameRole = writeHandler(
  groupsContract.renameRole,
  async (context, { groupId, roleId, name }) => {
    const role = { id: roleId, name };
    await changeRoles(context, groupId, (roles) => {
      const place = requireRole(roles, roleId);
      requireFreeName(roles, role);
      return roles.with(place, role);
    });
    return role;
  },
);

export const removeRole = writeHandler(
  groupsContract.removeRole,
  async (context, { groupId, roleId }) => {
    await changeRoles(context, groupId, (roles) => roles.toSpliced(requireRole(roles, roleId), 1));
    return {};
  },
);

export const giveRole = writeHandler(
  groupsContract.giveRole,
  async (context, { roleId, ...ids }) => {
    const { store, tx, userId } = context;
    const theirs = await tx.peek(memberships.doc(ids));
    const { group } = await requirePermission(store, userId, ids.groupId, 'manage');
    requireRole(group.namedRoles, roleId);
    await requireVisibleUser(store, userId, ids.userId);
    if (theirs?.status !== 'member') throw wrongStatus('They are not a member.');

    // The ids of removed roles drop out here, so the list can't outgrow the group's.
    const held = heldIds(group, theirs);
    if (!held.includes(roleId)) tx.update(memberships.doc(ids), { roleIds: [...held, roleId] });
    return {};
  },
);

/** Also across a block, so it answers alike whether or not they held the role. */
export const takeRole = writeHandler(
  groupsContract.takeRole,
  async ({ store, tx, userId }, { roleId, ...ids }) => {
    const doc = memberships.doc(ids);
    const theirs = await tx.peek(doc);
    const needed = ids.userId === userId ? 'write' : 'manage';
    const { group } = await requirePermission(store, userId, ids.groupId, needed);
    requireRole(group.namedRoles, roleId);

    const held = heldIds(group, theirs);
    if (held.includes(roleId)) tx.update(doc, { roleIds: held.filter((id) => id !== roleId) });
    return {};
  },
);

/** In the group's order. */
export function heldRoles(
  { namedRoles = [] }: GroupDoc,
  membership: MembershipDoc | undefined,
): NamedRole[] {
  return namedRoles.filter(({ id }) => membership?.roleIds?.includes(id));
}

function heldIds(group: GroupDoc, membership: MembershipDoc | undefined): string[] {
  return heldRoles(group, membership).map(({ id }) => id);
}

/** Gives its place among them. */
export function requireRole(roles: NamedRole[] | undefined, roleId: string): number {
  const place = roles?.findIndex(({ id }) => id === roleId) ?? -1;
  if (place < 0) throw roleNotFound();
  return place;
}

/** Accents tell names apart; case, width and spacing don't. */
function requireFreeName(roles: NamedRole[], { id, name }: NamedRole): void {
  const keyOf = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
  const other = roles.find((one) => one.id !== id && keyOf(one.name) === keyOf(name));
  if (other) throw roleNameTaken(undefined, { roleId: other.id });
}

async function changeRoles(
  { store, tx, userId }: WriteContext,
  groupId: string,
  change: (roles: NamedRole[]) => NamedRole[],
): Promise<void> {
  const doc = groups.doc({ groupId });
  const before = await tx.peek(doc);
  await requirePermission(store, userId, groupId, 'manage');
  tx.update(doc, { namedRoles: change(before?.namedRoles ?? []) });
}
