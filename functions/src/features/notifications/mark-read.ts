import { Timestamp } from 'firebase-admin/firestore';
import { writeHandler } from '../../platform/handler';
import type { Reader, Row } from '../../platform/reader';
import { isAfter, latest } from '../../platform/time';
import {
  defaultSettings,
  notifications,
  notificationSettings,
  type NotificationDoc,
  type NotificationSettings,
} from './collections';
import { notificationNotFound, notificationsContract } from './contract';
import { notificationLimits } from './limits';
import { wantedBy } from './list-notifications';
import { arrivalOf, findActionsOf, isUnread, type Recipient } from './notification-view';
import { recipientWith } from './preferences';
import { countUnread } from './unread';

type Found = Pick<Row<NotificationDoc>, 'id' | 'data'>;

export const markRead = writeHandler(
  notificationsContract.markRead,
  async (context, { upTo, notificationId: id }) => {
    const { store, tx, userId } = context;
    const doc = notificationSettings.doc({ userId });
    const before = (await tx.peek(doc)) ?? defaultSettings;
    const recipient = recipientWith(before, context);
    const found = await (id ? requireOne(store, userId, id) : findNewest(store, recipient));
    // Not the present time: the clocks of two instances may differ.
    const newest = found && (await timeOf(store, recipient, found));
    const time = newest && upTo && Date.parse(upTo) < newest.toMillis() ? endOf(upTo) : newest;

    const after = time && (id ? withOneRead(before, id, time) : withAllRead(before, time));
    const settings = after ?? before;
    const count = await countUnread(store, recipientWith(settings, context));
    // With nothing left unread, the one marker says it all, and counting is cheap again.
    const last = count === 0 ? settings.readSingly?.at(-1) : undefined;
    if (settings !== before) tx.set(doc, last ? withAllRead(settings, last.upTo) : settings);
    return { count };
  },
);

function withAllRead(settings: NotificationSettings, readAt: Timestamp): NotificationSettings {
  if (settings.readAt && !isAfter(readAt, settings.readAt)) return settings;
  const readSingly = settings.readSingly?.filter(({ upTo }) => isAfter(upTo, readAt));
  return { ...settings, readAt, ...(readSingly && { readSingly }) };
}

function withOneRead(
  settings: NotificationSettings,
  id: string,
  upTo: Timestamp,
): NotificationSettings {
  if (!isUnread(settings, id, upTo)) return settings;
  const others = (settings.readSingly ?? []).filter((one) => one.id !== id);
  const readSingly = [...others, { id, upTo }].sort((a, b) => (isAfter(a.upTo, b.upTo) ? 1 : -1));
  const overflow = readSingly.at(-notificationLimits.readSingly - 1);
  const marked = { ...settings, readSingly };
  return overflow ? withAllRead(marked, overflow.upTo) : marked;
}

async function requireOne(docs: Reader, userId: string, id: string): Promise<Found> {
  const data = await docs.get(notifications.doc({ userId, notificationId: id }));
  if (!data) throw notificationNotFound();
  return { id, data };
}

async function findNewest(docs: Reader, recipient: Recipient): Promise<Found | undefined> {
  const all = wantedBy(recipient);
  return all && (await docs.find(all, { orderBy: ['updatedAt', 'desc'], limit: 1 }))[0];
}

/** A busy notification shows its actions before its own time has caught up. */
async function timeOf(docs: Reader, recipient: Recipient, found: Found): Promise<Timestamp> {
  const [action] = await findActionsOf(docs, recipient, found, { limit: 1 });
  const { updatedAt } = found.data;
  return action ? latest(updatedAt, arrivalOf(action.data)) : updatedAt;
}

/** Times travel in milliseconds, and are stored in microseconds. */
function endOf(time: string): Timestamp {
  const { seconds, nanoseconds } = Timestamp.fromMillis(Math.max(0, Date.parse(time)));
  return new Timestamp(seconds, nanoseconds + 999_000);
}
