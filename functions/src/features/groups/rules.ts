// For what belongs to a group. access.ts states the same policy for operations.
import { ruleFunctions } from '../../platform/security-rules';
import { groupAccess } from './collections';

export const groupRules = [
  groupAccess.lookUp('groupAccess'),
  ruleFunctions(`
// An open group is for all but the banned, and any other for its members. A hidden one is for
// those who answer for it.
function canReadGroup(groupId) {
  let group = groupAccess(groupId);
  let mine = /databases/$(database)/documents/groups/$(groupId)/memberships/$(request.auth.uid);
  let status = exists(mine) ? get(mine).data.status : null;
  return group.get('hiddenFrom', null) != null
    ? status == 'member' && get(mine).data.role in ['admin', 'owner']
    : (group.access == 'open' ? status != 'banned' : status == 'member');
}`),
];
