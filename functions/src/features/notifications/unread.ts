import { Timestamp } from 'firebase-admin/firestore';
import type { Position } from '../../platform/cursor';
import { readHandler, writeHandler } from '../../platform/handler';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { isAfter, latest } from '../../platform/time';
import { defaultSettings, notificationSettings } from './collections';
import { notificationsContract } from './contract';
import { notificationLimits } from './limits';
import { wantedBy } from './list-notifications';
import { arrivalOf, findActionsOf, loadNotification, type Recipient } from './notification-view';
import { loadRecipient } from './preferences';

const orderBy: ['updatedAt', 'desc'] = ['updatedAt', 'desc'];

export const getUnread = readHandler(notificationsContract.unread, async ({ store, ...viewer }) => {
  const docs = store.remembering();
  return { count: await countUnread(docs, await loadRecipient(docs, viewer)) };
});

/** Counted, not kept: a stored number could not follow a block at once, and would be a hot one. */
async function countUnread(docs: Reader, recipient: Recipient): Promise<number> {
  const { readAt } = recipient;
  const news = readAt ? wantedBy(recipient, ['updatedAt', '>', readAt]) : wantedBy(recipient);
  if (!news) return 0;

  const { unreadChecked: limit, hiddenSkipped } = notificationLimits;
  let after: Position | undefined;
  let count = 0;
  for (let hidden = 0; hidden < hiddenSkipped;) {
    const rows = await docs.find(news, { orderBy, limit, after });
    const views = await Promise.all(rows.map((row) => loadNotification(docs, recipient, row, 1)));
    const unread = views.filter((view) => view?.unread).length;
    count += unread;
    hidden += rows.length - unread;

    const last = rows[limit - 1];
    if (!last) break;
    after = { path: last.path, value: last.data.updatedAt };
    if (count >= limit)
      return count + (await docs.count(news, { orderBy, limit: unlimited, after }));
  }
  return count;
}

export const markRead = writeHandler(
  notificationsContract.markRead,
  async ({ store, tx, userId, features }, { upTo }) => {
    const doc = notificationSettings.doc({ userId });
    const settings = (await tx.peek(doc)) ?? defaultSettings;
    // Not the present time: the clocks of two instances may differ.
    const newest = await timeOfNewest(store, { ...settings, userId, features });
    const wanted = newest && upTo && Date.parse(upTo) < newest.toMillis() ? endOf(upTo) : newest;

    const readAt =
      wanted && (!settings.readAt || isAfter(wanted, settings.readAt)) ? wanted : settings.readAt;
    if (readAt !== settings.readAt) tx.set(doc, { ...settings, readAt });
    return { count: await countUnread(store, { ...settings, userId, features, readAt }) };
  },
);

async function timeOfNewest(docs: Reader, recipient: Recipient): Promise<Timestamp | undefined> {
  const all = wantedBy(recipient);
  const [notification] = all ? await docs.find(all, { orderBy, limit: 1 }) : [];
  if (!notification) return undefined;
  // A busy notification shows its actions before its own time has caught up.
  const [action] = await findActionsOf(docs, recipient, notification, { limit: 1 });
  const { updatedAt } = notification.data;
  return action ? latest(updatedAt, arrivalOf(action.data)) : updatedAt;
}

/** Times travel in milliseconds, and are stored in microseconds. */
function endOf(time: string): Timestamp {
  const { seconds, nanoseconds } = Timestamp.fromMillis(Math.max(0, Date.parse(time)));
  return new Timestamp(seconds, nanoseconds + 999_000);
}
