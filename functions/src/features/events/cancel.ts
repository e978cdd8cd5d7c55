// Deleting an event cancels it. The event goes at once, and leaves only what its guests are told.
import { defineJob, deleteWith, progressAfter, scanFrom, type Derivation } from '../../derive';
import type { Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import { aboutUser } from '../../platform/personal-data';
import type { Documents } from '../../platform/reader';
import { later } from '../../platform/time';
import { communitiesNotify } from '../../settings';
import { hasPermission } from '../groups/shared';
import { loadVisibleUser } from '../profiles/shared';
import {
  cancellations,
  events,
  eventTexts,
  guests,
  type CancellationDoc,
  type EventDoc,
  type GuestDoc,
} from './collections';
import { eventLimits } from './limits';
import { isOver } from './timing';

export function tellsGuests({ names }: { names: readonly string[] }): boolean {
  return communitiesNotify && names.includes('notifications');
}

function originalOf(eventId: string): Doc<CancellationDoc> {
  return cancellations.doc({ eventId, key: 'original' });
}

function copyOf(eventId: string, userId: string): Doc<CancellationDoc> {
  return cancellations.doc({ eventId, key: digest(userId) });
}

function meansToCome(guest: GuestDoc | undefined): boolean {
  return guest !== undefined && guest.status !== 'invited' && guest.status !== 'declined';
}

/** `event` must have been peeked at, so that its counts are still true at the commit. */
export async function cancelEvent(
  { tx, userId, now, features }: WriteContext,
  eventId: string,
  event: EventDoc,
): Promise<void> {
  tx.delete(events.doc({ eventId }));
  if (event.hidden || isOver(event, now) || !tellsGuests(features)) return;
  const { title, groupId, hostIds, startsAt, counts } = event;
  const mine = guests.doc({ eventId, userId });
  const coming = counts.going + counts.maybe + counts.waitlisted;
  const areOthersComing = coming > 0 && coming > Number(meansToCome(await tx.unlocked.get(mine)));
  if (!areOthersComing && hostIds.every((hostId) => hostId === userId)) return;

  // So that the job doesn't tell them of their own doing.
  tx.delete(mine);
  const writerId =
    eventTexts.writersOf(event).find(({ field }) => field === 'title')?.userId ?? null;
  tx.create(originalOf(eventId), {
    event: { title, groupId, hostIds, writerId },
    userIds: [...new Set([...hostIds, ...(writerId === null ? [] : [writerId])])],
    startsAt,
    createdAt: now,
    expiresAt: later(now, eventLimits.cancellationMs),
  });
}

export const dismissGuests = defineJob(
  'dismissGuests',
  async (context, { eventId }: { eventId: string }) => {
    const { tx, pageSize } = context;
    const [original, rows] = await Promise.all([
      tx.unlocked.get(originalOf(eventId)),
      tx.unlocked.find(guests.under({ eventId }), scanFrom(context)),
    ]);
    for (const row of rows) {
      tx.delete(row);
      if (!original || original.silenced) continue;
      if (!meansToCome(row.data) && !original.event?.hostIds.includes(row.id)) continue;
      const { startsAt, createdAt, expiresAt } = original;
      tx.set(copyOf(eventId, row.id), { userIds: [row.id], startsAt, createdAt, expiresAt });
    }
    return progressAfter(rows, pageSize);
  },
);

/** In place of a cascade, which would delete the guests before they could be told. */
export const dismissGuestsOfDeleted: Derivation = {
  ...deleteWith(events, guests),
  effectsOf: (path, event) => (event ? [] : [dismissGuests.effect(events.idsOf(path))]),
};

/** For a guest who was told, and who could still see the event if it were there. */
export async function loadCancelledTitle(
  docs: Documents,
  viewerId: string,
  eventId: string,
): Promise<string | undefined> {
  const [original, copy] = await Promise.all([
    docs.get(originalOf(eventId)),
    docs.get(copyOf(eventId, viewerId)),
  ]);
  if (!original?.event || !copy) return undefined;
  const { title, groupId, hostIds, writerId } = original.event;
  const [mayRead, writer, ...hosts] = await Promise.all([
    groupId === null || hasPermission(docs, viewerId, groupId, 'read'),
    writerId === null || loadVisibleUser(docs, viewerId, writerId),
    ...hostIds.map((hostId) => loadVisibleUser(docs, viewerId, hostId)),
  ]);
  if (!mayRead || (hosts.length > 0 && !hosts.some(Boolean))) return undefined;
  return writer ? title : '';
}

export const cancellationPersonalData = aboutUser(
  cancellations,
  (userId) => cancellations.all(['userIds', 'array-contains', userId]),
  async (tx, doc, userId) => {
    const { event, userIds = [] } = (await tx.peek(doc)) ?? {};
    const others = (ids: string[]): string[] => ids.filter((id) => id !== userId);
    if (!event) tx.delete(doc);
    else {
      const unwritten = event.writerId === userId && { title: '', writerId: null };
      const hostIds = others(event.hostIds);
      tx.update(doc, { userIds: others(userIds), event: { ...event, ...unwritten, hostIds } });
    }
  },
);
