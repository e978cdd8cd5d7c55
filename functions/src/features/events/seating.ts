// Whatever changes a count first peeks at the event, and then writes it. So of two changes at once
// one runs again, and no seat is given twice or left free while someone waits.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Selection } from '../../platform/collection';
import { later, latest } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { events, eventTexts, guests, type EventDoc, type GuestDoc } from './collections';
import type { GuestStatus } from './contract';
import { isOver } from './timing';

interface Moment {
  tx: Transaction;
  now: Timestamp;
}

/** Without those invited by phone who have not answered, whom not even a cursor may name. */
export function guestsWith(eventId: string, status: GuestStatus): Selection<GuestDoc> {
  return guests.under({ eventId }, ['status', '==', status], ['phoneKey', '==', null]);
}

export function freeSeats({ capacity, counts }: EventDoc): number {
  return (capacity ?? Infinity) - counts.going;
}

/** The event once a guest has gone from one status to another. `undefined` is no guest. */
export function afterChange(
  event: EventDoc,
  from: GuestStatus | undefined,
  to: GuestStatus | undefined,
): EventDoc {
  const after = (status: keyof EventDoc['counts']): number =>
    event.counts[status] + Number(to === status) - Number(from === status);
  return {
    ...event,
    counts: { going: after('going'), maybe: after('maybe'), waitlisted: after('waitlisted') },
  };
}

export function nextAnswerTime({ answeredAt }: EventDoc, now: Timestamp): Timestamp {
  return latest(now, later(answeredAt, 1));
}

/** Gives free seats to those who have waited longest, but not to `leaverId`, and writes the event. */
export async function saveEvent(
  { tx, now }: Moment,
  eventId: string,
  changed: EventDoc,
  leaverId?: string,
): Promise<EventDoc> {
  const seats = Math.min(freeSeats(changed), changed.counts.waitlisted);
  const waiting =
    seats > 0
      ? await tx.unlocked.findIds(guestsWith(eventId, 'waitlisted'), {
          orderBy: ['createdAt', 'asc'],
          limit: seats + 1,
        })
      : [];
  const next = waiting.filter(({ id }) => id !== leaverId).slice(0, seats);
  const seated = { status: 'going' as const, ...(!isOver(changed, now) && { seatedAt: now }) };
  for (const guest of next) tx.update<GuestDoc>({ path: guest.path }, seated);

  const event = next.reduce((so) => afterChange(so, 'waitlisted', 'going'), changed);
  tx.set(events.doc({ eventId }), event);
  return event;
}

/** Also ends their hosting. An event goes with its last host, unless `nextHostIds` names another. */
export async function removeGuest(
  { tx, now }: Moment,
  ids: { eventId: string; userId: string },
  nextHostIds?: string[],
): Promise<void> {
  const event = await tx.peek(events.doc(ids));
  const guest = await tx.peek(guests.doc(ids));
  tx.delete(guests.doc(ids));
  if (!event) return;

  const hostIds = nextHostIds ?? event.hostIds.filter((hostId) => hostId !== ids.userId);
  if (hostIds.length === 0) tx.delete(events.doc(ids));
  else
    await saveEvent(
      { tx, now },
      ids.eventId,
      { ...afterChange(event, guest?.status, undefined), hostIds, ...eventTexts.pin(event) },
      ids.userId,
    );
}
