// Who may do what in a group. rules.ts states the same policy for its posts.
import type { Documents } from '../../platform/reader';
import { groups, memberships, type GroupDoc, type MembershipDoc } from './collections';
import {
  banned,
  groupHidden,
  groupNotFound,
  groupRole,
  notMember,
  roleTooLow,
  type GroupRole,
} from './contract';

/** The lowest role that has each. Anyone may `read` in an open group. */
const lowestRole = {
  read: 'member',
  write: 'member',
  moderate: 'moderator',
  manage: 'admin',
  delete: 'owner',
} satisfies Record<string, GroupRole>;

export type Permission = keyof typeof lowestRole;

/** A group as one user has it. */
export interface GroupView {
  id: string;
  group: GroupDoc;
  mine: MembershipDoc | undefined;
}

/** -1 for no role. */
export function rankOf(role: GroupRole | null | undefined): number {
  return role ? groupRole.options.indexOf(role) : -1;
}

/** Those who may rewrite a group answer for it, and still see it while it is hidden. */
export function answersForGroup(role: GroupRole | null | undefined): boolean {
  return rankOf(role) >= rankOf(lowestRole.manage);
}

/** `undefined` if it is gone, or private or hidden to the viewer. Pass a transaction to lock it. */
export async function loadGroup(
  docs: Documents,
  viewerId: string,
  groupId: string,
): Promise<GroupView | undefined> {
  const [group, mine] = await Promise.all([
    docs.get(groups.doc({ groupId })),
    docs.get(memberships.doc({ groupId, userId: viewerId })),
  ]);
  if (group?.hiddenFrom && !answersForGroup(mine?.role)) return undefined;
  const isLetIn = mine?.status === 'member' || mine?.status === 'invited';
  return group && (group.access !== 'private' || isLetIn)
    ? { id: groupId, group, mine }
    : undefined;
}

export async function requireGroup(
  docs: Documents,
  viewerId: string,
  groupId: string,
): Promise<GroupView> {
  const view = await loadGroup(docs, viewerId, groupId);
  if (!view) throw groupNotFound();
  return view;
}

export function rolesWith(permission: Permission): GroupRole[] {
  return groupRole.options.slice(rankOf(lowestRole[permission]));
}

export function allows(view: GroupView | undefined, permission: Permission): boolean {
  if (!view || view.mine?.status === 'banned') return false;
  if (permission === 'write' && view.group.hiddenFrom) return false;
  if (permission === 'read' && view.group.access === 'open') return true;
  return rankOf(view.mine?.role) >= rankOf(lowestRole[permission]);
}

export function requireAllowed(view: GroupView, permission: Permission): void {
  if (allows(view, permission)) return;
  if (view.mine?.status === 'banned') throw banned();
  if (view.mine?.status !== 'member') throw notMember();
  if (permission === 'write' && view.group.hiddenFrom) throw groupHidden();
  throw roleTooLow(`This needs the role ${lowestRole[permission]} or a higher one.`);
}

export async function hasPermission(
  docs: Documents,
  userId: string,
  groupId: string | null,
  permission: Permission,
): Promise<boolean> {
  return groupId !== null && allows(await loadGroup(docs, userId, groupId), permission);
}

export async function requirePermission(
  docs: Documents,
  userId: string,
  groupId: string,
  permission: Permission,
): Promise<GroupView> {
  const view = await requireGroup(docs, userId, groupId);
  requireAllowed(view, permission);
  return view;
}
