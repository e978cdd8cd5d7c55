import { labelledTally, type Effect } from '../../derive';
import type { Action } from '../../offers/actions';
import { owned } from '../../platform/personal-data';
import { allow } from '../../platform/security-rules';
import { deriveFromActions, streamOfNotice } from '../activity/shared';
import { defineFeature } from '../feature';
import type { NotificationType } from '../offered.generated';
import { audienceOffers, audienceParts, tellingsOf } from './audiences';
import { notificationIndexes, notifications, notificationSettings } from './collections';
import { notificationsContract } from './contract';
import { notificationLimits } from './limits';
import { listNotifications } from './list-notifications';
import { markRead } from './mark-read';
import { getMutes, keptMutedWords, muteThread, muteWords, unmuteThread } from './mutes';
import { getPreferences, setPreferences } from './preferences';
import { getUnread } from './unread';

function talliesOf({ notices, createdAt: updatedAt }: Action): Effect[] {
  return notices.map((notice) => {
    const doc = notifications.doc({
      userId: notice.userId,
      notificationId: streamOfNotice(notice),
    });
    return labelledTally(doc, { type: notice.type as NotificationType, updatedAt });
  });
}

export default defineFeature(notificationsContract, {
  name: 'notifications',
  summary: 'Grouped notifications, with unread counts and preferences.',
  requires: ['activity'],
  handlers: {
    list: listNotifications,
    unread: getUnread,
    markRead,
    muteWords,
    muteThread,
    unmuteThread,
    mutes: getMutes,
    preferences: getPreferences,
    setPreferences,
  },
  collections: [notifications, notificationSettings],
  derivations: [],
  personalData: [owned(notificationSettings, (userId) => notificationSettings.doc({ userId }))],
  indexes: notificationIndexes,
  limits: { notificationLimits },
  rules: [
    // A type, a number and a time: a signal to ask the callable, which says who and what.
    allow(notifications, {
      get: 'isActiveUser(userId)',
      list: 'isBounded() && isActiveUser(userId)',
    }),
    allow(notificationSettings, { get: 'isActiveUser(userId)' }),
  ],
  offers: [keptMutedWords],
  moreOffers: audienceOffers,
  fromOffers: (features) => ({
    ...audienceParts(features),
    derivations: deriveFromActions(features, (action, _source, path) => [
      ...talliesOf(action),
      ...tellingsOf(features, action, path),
    ]),
  }),
});
