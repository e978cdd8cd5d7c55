// A change of an event's time or place, which its guests are told of.
import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import { guests, type EventDoc } from './collections';
import { nextAnswerTime } from './seating';
import { isOver } from './timing';

function whenAndWhere({ startsAt, endsAt, place, location }: EventDoc): string {
  return digest([startsAt.toMillis(), endsAt?.toMillis(), place, location]);
}

/** What to store with the event. It takes its turn among the answers, so each is before or after it. */
export function noteMove(
  { tx, userId, now, features }: WriteContext,
  eventId: string,
  before: EventDoc,
  after: EventDoc,
): Partial<EventDoc> {
  const isMoved = whenAndWhere(before) !== whenAndWhere(after);
  const matters = !isOver(before, now) || !isOver(after, now);
  if (!isMoved || !matters || !features.names.includes('notifications')) return {};
  const movedAt = nextAnswerTime(before, now);
  tx.update(guests.doc({ eventId, userId }), { movedAt });
  return { movedAt, answeredAt: movedAt };
}
