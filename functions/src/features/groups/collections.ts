import type { Timestamp } from 'firebase-admin/firestore';
import { AccessCopies } from '../../derive';
import type { StoredCover } from '../../offers/media';
import { collection } from '../../platform/collection';
import { index, indexAcross } from '../../platform/indexes';
import { SharedTexts, type RoleHolder, type Signed } from '../responsibility/shared';
import type { Group, GroupRole, GroupStatus, NamedRole } from './contract';

type GroupDetails = Pick<Group, 'name' | 'description' | 'access' | 'language' | 'facets'>;

export interface GroupDoc extends GroupDetails, Signed {
  cover?: StoredCover | null;
  /** While a moderator hides it: the `access` to restore. It is stored as private meanwhile. */
  hiddenFrom?: Group['access'] | null;
  /** The oldest first. */
  namedRoles?: NamedRole[];
  /** A fact: it changes with the memberships, so that the last two owners can't both leave. */
  owners: number;
  /** Grows whenever the name changes. */
  nameRevision: number;
  /** Grows whenever it opens or closes. */
  opennessRevision: number;
  /** Derived. */
  counts: Group['counts'];
  /** Derived: how many have given each number of stars. */
  stars: Record<string, number>;
  createdAt: Timestamp;
}

export const groups = collection('groups/{groupId}').of<GroupDoc>({
  seldomWritten: true,
  counters: ['counts', 'stars'],
  startAtZero: ['counts.members'],
});

export const groupTexts = new SharedTexts<GroupDoc, 'name' | 'description' | 'cover'>(
  { name: '', description: '', cover: null },
  () => ({ userId: null, at: null }),
);

export const groupAccess = new AccessCopies(groups, ['access', 'hiddenFrom']);

/** All that one user is to one group, so that one read answers every question of access. */
export interface MembershipDoc extends RoleHolder {
  groupId: string;
  userId: string;
  status: GroupStatus;
  /** `null` unless they are a member. */
  role: GroupRole | null;
  /** Of the group's `namedRoles`, some of which may be gone. A change of status drops them. */
  roleIds?: string[];
  /** Of an invitation. The first release stored none. */
  inviterId?: string;
  /** Someone is told of this status. What was stored without it never becomes news. */
  isNews?: true;
  /** Since when they have this status. */
  createdAt: Timestamp;
}

export const memberships = collection('groups/{groupId}/memberships/{userId}').of<MembershipDoc>({
  seldomWritten: true,
});

export const groupIndexes = [
  index(groups, 'writerIds contains'),
  indexAcross(memberships, 'inviterId'),
  indexAcross(memberships, 'userId'),
  index(memberships, 'status', 'createdAt desc'),
  index(memberships, 'role', 'status', 'createdAt desc'),
  index(memberships, 'role', 'status', 'createdAt'),
  index(memberships, 'roleIds contains', 'status', 'createdAt desc'),
  index(memberships, 'roleIds contains', 'role', 'status', 'createdAt desc'),
  indexAcross(memberships, 'status', 'userId', 'createdAt desc'),
];
