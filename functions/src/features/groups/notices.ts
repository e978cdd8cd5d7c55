// Who is told of an invitation, a request to join and its approval. Each ends with its status.
import { actionsFrom, audience, notificationType, subjectType } from '../../offers/actions';
import { digest } from '../../platform/digest';
import { communitiesNotify } from '../../settings';
import { allows, loadGroup, rolesWith } from './access';
import { memberships } from './collections';
import { loadOfferedGroup } from './invitations';

const membershipActions = actionsFrom(memberships, (membership, { groupId: about, userId }) => {
  const { status, isNews, inviterId, createdAt } = membership;
  if (!isNews) return [];
  // Without the time, so that asking again and again is pushed once.
  const id = digest(['membership', about, userId, status]);
  const action = { id, type: null, createdAt, subject: { type: 'group', id: about } };
  if (status === 'requested')
    return [{ ...action, actorId: userId, notices: [{ type: 'group-request', about }] }];
  // An approval is the group's, whichever moderator gave it.
  const type = status === 'invited' ? 'group-invite' : 'group-approved';
  return [{ ...action, actorId: inviterId ?? null, notices: [{ userId, type, about }] }];
});

const notices = [
  membershipActions,
  notificationType('group-invite', {
    push: 'invited you to a group',
    isFor: async (docs, userId, groupId) =>
      (await loadOfferedGroup(docs, userId, groupId))?.mine?.status === 'invited',
  }),
  notificationType('group-request', {
    push: 'asked to join a group',
    to: audience({
      rows: ({ about }) =>
        memberships.under({ groupId: about }, ['role', 'in', rolesWith('moderate')]),
      userOf: ({ id }) => id,
    }),
    async isFor(docs, userId, groupId) {
      const view = await loadGroup(docs, userId, groupId);
      return allows(view, 'moderate') && !view?.group.hiddenFrom;
    },
  }),
  notificationType('group-approved', { push: 'Your request to join was approved' }),
];

const asSubject = subjectType('group', {
  isNamedInPushes: true,
  titleOf: async (docs, viewerId, id) => (await loadOfferedGroup(docs, viewerId, id))?.group.name,
});

export const groupNotices = communitiesNotify ? [asSubject, ...notices] : [asSubject];
