import type { Position } from '../../platform/cursor';
import { readHandler } from '../../platform/handler';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { notificationsContract } from './contract';
import { notificationLimits } from './limits';
import { wantedBy } from './list-notifications';
import { isUnread, loadNotification, type Recipient } from './notification-view';
import { loadRecipient } from './preferences';

const orderBy: ['updatedAt', 'desc'] = ['updatedAt', 'desc'];

export const getUnread = readHandler(notificationsContract.unread, async ({ store, ...viewer }) => {
  const docs = store.remembering();
  return { count: await countUnread(docs, await loadRecipient(docs, viewer)) };
});

/** Counted, not kept: a stored number could not follow a block at once, and would be a hot one. */
export async function countUnread(docs: Reader, recipient: Recipient): Promise<number> {
  const { readAt } = recipient;
  const news = readAt ? wantedBy(recipient, ['updatedAt', '>', readAt]) : wantedBy(recipient);
  if (!news) return 0;

  const { unreadChecked: limit, hiddenSkipped } = notificationLimits;
  let after: Position | undefined;
  let count = 0;
  for (let hidden = 0; hidden < hiddenSkipped;) {
    const rows = await docs.find(news, { orderBy, limit, after });
    const candidates = rows.filter(({ id, data }) => isUnread(recipient, id, data.updatedAt));
    const views = await Promise.all(
      candidates.map((row) => loadNotification(docs, recipient, row, 1)),
    );
    const unread = views.filter((view) => view?.unread).length;
    count += unread;
    hidden += candidates.length - unread;

    const last = rows[limit - 1];
    if (!last) break;
    after = { path: last.path, value: last.data.updatedAt };
    if (count >= limit)
      return count + (await docs.count(news, { orderBy, limit: unlimited, after }));
  }
  return count;
}
