import type { Filter } from '../../platform/collection';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isoTime } from '../../platform/time';
import { loadActiveUser, loadVisibleUser, presentPerson } from '../profiles/shared';
import { crossesBlock } from '../responsibility/shared';
import { requirePermission } from './access';
import { memberships, type MembershipDoc } from './collections';
import { groupsContract } from './contract';
import { loadOfferedGroup } from './invitations';
import { heldRoles, requireRole } from './named-roles';
import { presentGroup } from './present';

export const listMembers = readHandler(
  groupsContract.members,
  async ({ store, userId }, { groupId, role, roleId, status, ...page }) => {
    const needed = status === 'member' ? 'read' : 'moderate';
    const { group } = await requirePermission(store, userId, groupId, needed);
    const ofRole: Filter<MembershipDoc>[] = role ? [['role', '==', role]] : [];
    if (roleId !== undefined) {
      requireRole(group.namedRoles, roleId);
      ofRole.push(['roleIds', 'array-contains', roleId]);
    }
    return readPage(store, page, {
      rows: memberships.under({ groupId }, ['status', '==', status], ...ofRole),
      selectsByContent: roleId !== undefined,
      async load({ data }, docs) {
        // Across a block too for moderators' lists, or a request or a ban could never be ended.
        // But a request that was made after the block is for the other moderators.
        const [visibleUser, isUnwanted] = await Promise.all([
          status === 'member'
            ? loadVisibleUser(docs, userId, data.userId)
            : loadActiveUser(docs, data.userId),
          status === 'requested' &&
            crossesBlock(docs, userId, { userId: data.userId, at: data.createdAt }),
        ]);
        return visibleUser && !isUnwanted
          ? { ...data, user: presentPerson(visibleUser) }
          : undefined;
      },
      present: (member) => ({
        ...member,
        namedRoles: heldRoles(group, member),
        createdAt: isoTime(member.createdAt),
      }),
    });
  },
);

export const listMyGroups = readHandler(
  groupsContract.mine,
  ({ store, userId }, { status, ...page }) =>
    readPage(store, page, {
      rows: memberships.all(['userId', '==', userId], ['status', '==', status]),
      load: ({ data }) => loadOfferedGroup(store, userId, data.groupId),
      filter: ({ mine }) => mine !== undefined,
      present: presentGroup,
    }),
);
