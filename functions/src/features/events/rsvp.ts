import { writeHandler } from '../../platform/handler';
import { isAfter } from '../../platform/time';
import { requirePermission } from '../groups/shared';
import { requireEvent } from './access';
import { events, guests } from './collections';
import {
  eventHidden,
  eventNotFound,
  eventOver,
  eventsContract,
  waitlistFull,
  type GuestStatus,
} from './contract';
import { eventLimits } from './limits';
import { afterChange, freeSeats, nextAnswerTime, saveEvent } from './seating';

export const rsvp = writeHandler(
  eventsContract.rsvp,
  async ({ store, tx, userId, now }, { eventId, status: wanted }) => {
    const doc = guests.doc({ eventId, userId });
    const [event, mine] = await Promise.all([tx.peek(events.doc({ eventId })), tx.peek(doc)]);
    if (!event) throw eventNotFound();
    // A seat can be given up even when the event is no longer visible.
    if (!mine || wanted !== 'declined') {
      await requireEvent(store, userId, eventId);
      if (event.hidden) throw eventHidden();
      if (event.groupId !== null) await requirePermission(store, userId, event.groupId, 'write');
    }

    const before = mine?.status;
    if (before === wanted || (before === 'waitlisted' && wanted === 'going'))
      return { status: before };
    if (event.endsAt && isAfter(now, event.endsAt)) throw eventOver();
    const isFull = freeSeats(event) <= event.counts.waitlisted;
    const status: GuestStatus = wanted === 'going' && isFull ? 'waitlisted' : wanted;
    if (status === 'waitlisted' && event.counts.waitlisted >= eventLimits.waitlist)
      throw waitlistFull();

    const answeredAt = nextAnswerTime(event, now);
    await saveEvent(
      { tx, now },
      eventId,
      { ...afterChange(event, before, status), answeredAt },
      userId,
    );

    tx.set(doc, {
      eventId,
      userId,
      status,
      phoneKey: null,
      ...(mine?.hasAccepted === false && { hasAccepted: false }),
      ...(mine && before !== 'declined' && { interestedAt: mine.interestedAt ?? mine.createdAt }),
      ...(mine?.movedAt && { movedAt: mine.movedAt }),
      startsAt: event.startsAt,
      createdAt: answeredAt,
    });
    return { status };
  },
  { queueAt: (ids) => events.doc(ids) },
);
