import type { Filter, Selection } from '../../platform/collection';
import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { notificationType } from '../activity/contract';
import { notifications, type NotificationDoc } from './collections';
import { notificationsContract } from './contract';
import { loadNotification, presentNotification, type Recipient } from './notification-view';
import { loadRecipient } from './preferences';

/** `undefined` if every type is off. */
export function wantedBy(
  { userId, off }: Recipient,
  ...filters: Filter<NotificationDoc>[]
): Selection<NotificationDoc> | undefined {
  const types = notificationType.options.filter((type) => !off.includes(type));
  return types.length > 0
    ? notifications.under({ userId }, ['type', 'in', types], ...filters)
    : undefined;
}

export const listNotifications = onRead(
  notificationsContract.list,
  async ({ store, userId }, page) => {
    const docs = store.remembering();
    const recipient = await loadRecipient(docs, userId);
    const rows = wantedBy(recipient);
    if (!rows) return { items: [], cursor: null };

    return readPage(docs, page, {
      rows,
      timeField: 'updatedAt',
      load: (row) => loadNotification(docs, recipient, row),
      present: presentNotification,
    });
  },
);
