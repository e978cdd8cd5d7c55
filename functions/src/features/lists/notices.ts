import { actionsFrom, notificationType, subjectType } from '../../offers/actions';
import { digest } from '../../platform/digest';
import { communitiesNotify } from '../../settings';
import { loadAccess } from './access';
import { listTexts, members } from './collections';

const notices = [
  actionsFrom(members, ({ sharerId, createdAt }, { listId, userId }) =>
    !sharerId
      ? []
      : [
          {
            id: digest(['list-shared', listId, userId]),
            type: null,
            actorId: sharerId,
            createdAt,
            subject: { type: 'list', id: listId },
            notices: [{ userId, type: 'list-shared', about: listId }],
          },
        ],
  ),
  notificationType('list-shared', { push: 'shared a list with you' }),
];

const asSubject = subjectType('list', {
  isNamedInPushes: true,
  async titleOf(docs, viewerId, listId) {
    const access = await loadAccess(docs, listId, viewerId);
    return access && (await listTexts.asSeenBy(docs, viewerId, access.list)).title;
  },
});

export const listNotices = communitiesNotify ? [asSubject, ...notices] : [asSubject];
