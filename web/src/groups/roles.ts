// These only decide what is offered. The server checks every call.
import type { Group, GroupRole } from 'hearth/client';

const ranks: GroupRole[] = ['member', 'moderator', 'admin', 'owner'];

function rankOf(role: GroupRole | null): number {
  return role === null ? -1 : ranks.indexOf(role);
}

export function isAtLeast(role: GroupRole, { viewer }: Group): boolean {
  return rankOf(viewer.role) >= rankOf(role);
}

/** Whether I may remove or ban someone who has this role. */
export function mayManage(role: GroupRole | null, group: Group): boolean {
  const outranks = rankOf(group.viewer.role) > rankOf(role);
  return isAtLeast('owner', group) || (isAtLeast('moderator', group) && outranks);
}

/** The roles that I may give to someone who has this one. */
export function rolesToGive(role: GroupRole | null, group: Group): GroupRole[] {
  if (!isAtLeast('admin', group) || !mayManage(role, group)) return [];
  return ranks.filter((other) => other !== role && mayManage(other, group));
}
