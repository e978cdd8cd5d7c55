import { cascade, count, derive } from '../../derive';
import { ratable } from '../../offers/ratable';
import { referable } from '../../offers/referable';
import { index } from '../../platform/indexes';
import { defineFeature } from '../feature';
import { loadGroup, requireGroup, requirePermission } from './access';
import { groupAccess, groupIndexes, groups, memberships } from './collections';
import { groupErrors, groupNotFound, groupsContract } from './contract';
import { coverOffers } from './cover';
import { joinGroup, leaveGroup } from './join-and-leave';
import { groupRateLimits, groupSettings } from './limits';
import { listMembers, listMyGroups } from './list-groups';
import { createGroup, deleteGroup, getGroup, updateGroup } from './manage-group';
import { approve, ban, invite, removeMember, setRole, unban } from './moderate-members';
import { defineRole, giveRole, listRoles, removeRole, renameRole, takeRole } from './named-roles';
import { groupNotices } from './notices';
import { ownersAreCounted } from './owners';
import { groupPersonalData } from './personal-data';
import { reportableGroups } from './reporting';
import { groupRules } from './rules';

export default defineFeature(groupsContract, {
  name: 'groups',
  summary: 'Groups with roles, invitations and bans.',
  handlers: {
    create: createGroup,
    get: getGroup,
    update: updateGroup,
    delete: deleteGroup,
    join: joinGroup,
    leave: leaveGroup,
    invite,
    approve,
    remove: removeMember,
    ban,
    unban,
    setRole,
    defineRole,
    renameRole,
    removeRole,
    giveRole,
    takeRole,
    roles: listRoles,
    members: listMembers,
    mine: listMyGroups,
  },
  collections: [groups, groupAccess.collection, memberships],
  derivations: [
    derive(memberships, ({ status }, ids) =>
      status === 'member' ? [count(groups.doc(ids), 'counts.members')] : [],
    ),
    ...cascade(groups, memberships),
  ],
  reactions: [groupAccess.catchUp()],
  inspections: [ownersAreCounted, ...groupAccess.inspections()],
  personalData: groupPersonalData,
  indexes: groupIndexes,
  limits: { groupSettings },
  rateLimits: groupRateLimits,
  rules: groupRules,
  offers: [
    ...coverOffers,
    ...groupNotices,
    reportableGroups,
    referable('group', {
      notFound: groupNotFound,
      isVisible: async (docs, viewerId, id) => (await loadGroup(docs, viewerId, id)) !== undefined,
      shutsOut: async (docs, userId, groupId) =>
        (await docs.get(memberships.doc({ groupId, userId })))?.status === 'banned',
      groupOf: (_docs, groupId) => Promise.resolve(groupId),
    }),
    ratable('group', groups, {
      errors: [groupNotFound],
      raterErrors: groupErrors,
      load: async (docs, viewerId, { groupId }) =>
        (await requireGroup(docs, viewerId, groupId)).group,
      requireRater: (docs, userId, { groupId }) =>
        requirePermission(docs, userId, groupId, 'write'),
    }),
  ],
  with: { notifications: { indexes: [index(memberships, 'role')] } },
});
