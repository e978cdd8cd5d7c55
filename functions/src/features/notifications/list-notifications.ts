import type { Filter, Selection } from '../../platform/collection';
import { readHandler } from '../../platform/handler';
import { paging } from '../../platform/limits';
import { readPage } from '../../platform/paging';
import { valuesPerFilter } from '../../platform/query';
import { isoTime } from '../../platform/time';
import { showSubjects, type ShownSubjects } from '../activity/shared';
import { presentPerson } from '../profiles/shared';
import { notifications, type NotificationDoc } from './collections';
import { notificationsContract, type Notification } from './contract';
import { notificationLimits } from './limits';
import {
  loadNotification,
  typesWantedBy,
  type NotificationView,
  type Recipient,
} from './notification-view';
import { loadRecipient } from './preferences';

/** `undefined` if every type is off. */
export function wantedBy(
  recipient: Recipient,
  ...filters: Filter<NotificationDoc>[]
): Selection<NotificationDoc> | undefined {
  const types = typesWantedBy(recipient);
  if (types.length === 0) return undefined;
  // With more types than one filter takes, `loadNotification` alone leaves out the others.
  const ofType: Filter<NotificationDoc>[] =
    types.length > valuesPerFilter ? [] : [['type', 'in', types]];
  return notifications.under({ userId: recipient.userId }, ...ofType, ...filters);
}

export const listNotifications = readHandler(
  notificationsContract.list,
  async ({ store, ...viewer }, page) => {
    const docs = store.remembering();
    const recipient = await loadRecipient(docs, viewer);
    const rows = wantedBy(recipient);
    if (!rows) return { items: [], cursor: null };

    const { items, cursor } = await readPage(docs, page, {
      rows,
      timeField: 'updatedAt',
      maxQueries: Math.ceil(notificationLimits.hiddenSkipped / paging.defaultLimit),
      load: (row) => loadNotification(docs, recipient, row),
      present: (view) => view,
    });
    // For the whole page at once, so that its posts share the queries for the viewer's marks.
    const shown = await Promise.all(
      items.map(({ newest }) => showSubjects(docs, viewer, newest.action)),
    );
    return {
      items: items.flatMap((view, at) => (shown[at] ? presentNotification(view, shown[at]) : [])),
      cursor,
    };
  },
);

function presentNotification(
  { newest, actors, updatedAt, ...view }: NotificationView,
  shown: ShownSubjects,
): Notification {
  const times = { createdAt: isoTime(newest.action.createdAt), updatedAt: isoTime(updatedAt) };
  const { metadata = null } = newest.action;
  const about = { ...shown, subject: newest.subject, metadata };
  return { ...view, actors: actors.map(presentPerson), ...about, ...times };
}
