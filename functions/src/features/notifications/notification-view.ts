// A notification as it stands now. Blocks, mutes and visibility are applied here, as it is read.
import type { Timestamp } from 'firebase-admin/firestore';
import { notificationKindOf, type Notice } from '../../offers/actions';
import { hasMutedWord, type Muting, type Worded } from '../../offers/muting';
import type { Position } from '../../platform/cursor';
import type { Viewer } from '../../platform/feature-set';
import type { Range } from '../../platform/newest-of';
import type { Reader, Row } from '../../platform/reader';
import { isAfter, latest } from '../../platform/time';
import {
  findActions,
  loadVisibleAction,
  showSubjects,
  streamOfNotice,
  type ActionEntry,
  type VisibleAction,
} from '../activity/shared';
import { loadVisibleUser, type VisibleUser } from '../profiles/shared';
import { isMuting } from '../relationships/shared';
import type { NotificationDoc, NotificationSettings } from './collections';
import { notificationTypesIn } from './contract';
import { notificationLimits } from './limits';

export interface NotificationView {
  id: string;
  type: NotificationDoc['type'];
  newest: Heard;
  actors: VisibleUser[];
  count: number;
  unread: boolean;
  updatedAt: Timestamp;
}

export interface Recipient extends NotificationSettings, Viewer {
  muting: Muting;
}

interface Heard extends VisibleAction {
  arrivedAt: Timestamp;
}

export function typesWantedBy({ off, features }: Recipient): NotificationDoc['type'][] {
  return notificationTypesIn(features).filter((type) => !off.includes(type));
}

/** `undefined` if its type is off, or none of its newest actions may be shown. */
export async function loadNotification(
  docs: Reader,
  recipient: Recipient,
  { id, data }: Pick<Row<NotificationDoc>, 'id' | 'data'>,
  actorsWanted = notificationLimits.actorsShown,
): Promise<NotificationView | undefined> {
  if (!typesWantedBy(recipient).includes(data.type)) return undefined;
  const { actionsChecked, hiddenSkipped } = notificationLimits;
  const shown: Heard[] = [];
  let after: Position | undefined;
  let count = data.count;

  for (let limit = actorsWanted, checked = 0; ; limit = actionsChecked) {
    const rows = await findActionsOf(docs, recipient, { id, data }, { after, limit });
    const views = await Promise.all(rows.map((row) => loadHeard(docs, recipient, id, row)));
    const heard = views.filter((view) => view !== undefined);
    shown.push(...heard);
    // At the first action, so that a busy thread costs no more than a quiet one.
    const postId = shown[0]?.action.post?.postId;
    if (postId && recipient.mutedPostIds?.includes(postId)) return undefined;
    checked += rows.length;

    const last = rows[limit - 1];
    count = last ? Math.max(shown.length, count - (rows.length - heard.length)) : shown.length;
    const budget = shown.length > 0 ? actionsChecked : hiddenSkipped;
    if (!last || actorsOf(shown).length >= actorsWanted || checked >= budget) break;
    after = { value: last.data.createdAt, path: last.path };
  }

  const [newest] = shown;
  if (!newest) return undefined;
  return {
    id,
    type: data.type,
    newest,
    actors: actorsOf(shown).slice(0, actorsWanted),
    count,
    unread: [newest.arrivedAt, data.updatedAt].every((time) => isUnread(recipient, id, time)),
    updatedAt: latest(data.updatedAt, newest.arrivedAt),
  };
}

/** Whether news that reached a notification at this time is unread. */
export function isUnread(
  { readAt, readSingly }: NotificationSettings,
  id: string,
  time: Timestamp,
): boolean {
  const marks = [readAt, readSingly?.find((one) => one.id === id)?.upTo];
  return marks.every((upTo) => !upTo || isAfter(time, upTo));
}

export function findActionsOf(
  docs: Reader,
  { features }: Viewer,
  { id, data }: Pick<Row<NotificationDoc>, 'id' | 'data'>,
  range: Range,
): Promise<Row<ActionEntry>[]> {
  return findActions(docs, { features, streams: [{ key: id, notifies: data.type }] }, range);
}

/** The actor comes first, so that a flood from one muted person costs a read per action. */
async function loadHeard(
  docs: Reader,
  recipient: Recipient,
  notificationId: string,
  row: Row<ActionEntry>,
): Promise<Heard | undefined> {
  const actor = await loadVisibleUser(docs, recipient.userId, row.data.actorId ?? recipient.userId);
  if (!actor || isMuting(actor.relationship)) return undefined;

  const visible = await loadVisibleAction(docs, recipient, row, new Set([notificationId]));
  const notice = visible?.action.notices.find((one) => streamOfNotice(one) === notificationId);
  if (notice && !(await isStillFor(docs, recipient, notice))) return undefined;
  const isToldOtherwise = notice?.unless && !recipient.off.some((type) => type === notice.unless);
  if (!visible || isToldOtherwise) return undefined;

  if (await showsMutedWord(docs, recipient, visible, row.data)) return undefined;
  return { ...visible, arrivedAt: arrivalOf(row.data) };
}

/** In the action's own fact, or in the post that comes with it. My own words never count. */
async function showsMutedWord(
  docs: Reader,
  recipient: Recipient,
  { action }: VisibleAction,
  entry: ActionEntry,
): Promise<boolean> {
  const { userId, mutedWords = [], muting } = recipient;
  const path = action.passesOn?.path ?? entry.derivedFrom;
  if (mutedWords.length === 0 || path === undefined) return false;
  const fact = await docs.get<Worded & { authorId?: string }>({ path });
  if (fact && fact.authorId !== userId && muting(fact)) return true;
  const post = action.post && (await showSubjects(docs, recipient, action))?.post;
  return hasMutedWord(muting, userId, post, post?.quote);
}

async function isStillFor(docs: Reader, viewer: Viewer, { type, about }: Notice): Promise<boolean> {
  const { isFor } = notificationKindOf(viewer.features, type) ?? {};
  return isFor ? isFor(docs, viewer.userId, about) : true;
}

export function arrivalOf({ derivedAt, createdAt }: ActionEntry): Timestamp {
  return derivedAt ?? createdAt;
}

function actorsOf(actions: VisibleAction[]): VisibleUser[] {
  return [...new Map(actions.map(({ actor }) => [actor.id, actor])).values()];
}
