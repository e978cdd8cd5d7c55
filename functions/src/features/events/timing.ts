import type { Timestamp } from 'firebase-admin/firestore';
import { isAfter, later } from '../../platform/time';
import type { EventDoc } from './collections';
import { eventLimits } from './limits';

export function endOf({ startsAt, endsAt }: EventDoc): Timestamp {
  return endsAt ?? later(startsAt, eventLimits.presumedLengthMs);
}

export function isOver(event: EventDoc, now: Timestamp): boolean {
  return isAfter(now, endOf(event));
}
