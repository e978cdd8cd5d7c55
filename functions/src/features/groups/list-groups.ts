import type { Filter } from '../../platform/collection';
import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isoTime } from '../../platform/time';
import { loadActiveUser, loadContact, presentPerson } from '../profiles';
import { loadGroup, requirePermission } from './access';
import { memberships, type MembershipDoc } from './collections';
import { groupsContract } from './contract';
import { presentGroup } from './present';

export const listMembers = onRead(
  groupsContract.members,
  async ({ store, userId }, { groupId, role, status, ...page }) => {
    await requirePermission(store, userId, groupId, status === 'member' ? 'read' : 'moderate');
    const ofRole: Filter<MembershipDoc>[] = role ? [['role', '==', role]] : [];
    return readPage(store, page, {
      rows: memberships.under({ groupId }, ['status', '==', status], ...ofRole),
      async load({ data }, docs) {
        // Across a block too for moderators' lists, or a request or a ban could never be ended.
        const contact = await (status === 'member'
          ? loadContact(docs, userId, data.userId)
          : loadActiveUser(docs, data.userId));
        return contact && { ...data, user: presentPerson(contact) };
      },
      present: (member) => ({ ...member, createdAt: isoTime(member.createdAt) }),
    });
  },
);

export const listMyGroups = onRead(groupsContract.mine, ({ store, userId }, { status, ...page }) =>
  readPage(store, page, {
    rows: memberships.all(['userId', '==', userId], ['status', '==', status]),
    load: ({ data }, docs) => loadGroup(docs, userId, data.groupId),
    present: presentGroup,
  }),
);
