// A notification as it stands now. Blocks, mutes and visibility are applied here, as it is read.
import type { Timestamp } from 'firebase-admin/firestore';
import { notificationLimits } from '../../config';
import type { Position } from '../../platform/cursor';
import type { Reader, Row } from '../../platform/reader';
import { isAfter } from '../../platform/time';
import { findActions, loadActionView, presentActivity, type ActionView } from '../activity';
import { presentPerson, type Contact } from '../profiles';
import { isMuting } from '../ties';
import type { NotificationDoc, NotificationSettings } from './collections';
import type { Notification } from './contract';

export interface NotificationView {
  id: string;
  type: NotificationDoc['type'];
  latest: ActionView;
  actors: Contact[];
  count: number;
  unread: boolean;
}

export interface Recipient extends NotificationSettings {
  userId: string;
}

/** `undefined` if none of its newest actions may be shown. Costs a query or two. */
export async function loadNotification(
  docs: Reader,
  { userId, readAt }: Recipient,
  { id, data }: Pick<Row<NotificationDoc>, 'id' | 'data'>,
  actorsWanted = notificationLimits.actorsShown,
): Promise<NotificationView | undefined> {
  const shown: ActionView[] = [];
  let after: Position | undefined;
  let count = data.count;

  for (const limit of [actorsWanted, notificationLimits.actionsChecked]) {
    const rows = await findActions(docs, [id], { after, limit });
    const views = await Promise.all(
      rows.map((row) => loadActionView(docs, userId, row, new Set([id]))),
    );
    const heard = views
      .filter((view) => view !== undefined)
      .filter(({ actor }) => !isMuting(actor.tie));
    shown.push(...heard);

    const last = rows[limit - 1];
    count = last ? Math.max(shown.length, count - (rows.length - heard.length)) : shown.length;
    if (!last || actorsOf(shown).length >= actorsWanted) break;
    after = { value: last.data.createdAt, path: last.path };
  }

  const [latest] = shown;
  if (!latest) return undefined;
  const isNew = (time: Timestamp): boolean => !readAt || isAfter(time, readAt);
  const unread = isNew(latest.action.createdAt) && isNew(data.updatedAt);
  return {
    id,
    type: data.type,
    latest,
    actors: actorsOf(shown).slice(0, actorsWanted),
    count,
    unread,
  };
}

function actorsOf(views: ActionView[]): Contact[] {
  return [...new Map(views.map(({ actor }) => [actor.id, actor])).values()];
}

export function presentNotification({ latest, actors, ...view }: NotificationView): Notification {
  const { post, comment, createdAt } = presentActivity(latest);
  return { ...view, actors: actors.map(presentPerson), post, comment, createdAt };
}
