import type { Timestamp } from 'firebase-admin/firestore';
import type { Photo } from '../../offers/attachments';
import { collection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { expiry, index, indexAcross } from '../../platform/indexes';
import type { Belonging, Openness } from '../groups/shared';
import { SharedTexts, type Signed } from '../responsibility/shared';
import type { CalendarEvent, GuestStatus } from './contract';

export interface EventDoc
  extends
    Belonging,
    Openness,
    Signed,
    Pick<
      CalendarEvent,
      | 'title'
      | 'description'
      | 'timeZone'
      | 'place'
      | 'location'
      | 'facets'
      | 'visibility'
      | 'capacity'
    > {
  cover?: Photo | null;
  startsAt: Timestamp;
  endsAt: Timestamp | null;
  /** Each has a guest's document too. */
  hostIds: string[];
  /** Facts: they change with the guests, so that the capacity is never exceeded. */
  counts: CalendarEvent['counts'];
  /** Each answer is later than the one before, so that the waitlist has one order on all clocks. */
  answeredAt: Timestamp;
  /** Grows whenever `startsAt` changes. */
  startRevision: number;
  /** Derived: how many have given each number of stars. */
  stars: Record<string, number>;
  createdAt: Timestamp;
}

export const events = collection('events/{eventId}').of<EventDoc>({
  seldomWritten: true,
  oneTriggerBelow: true,
  counters: ['stars'],
});

/** Without a record they are the first host's, who is the founder unless that one has stepped down. */
export const eventTexts = new SharedTexts<EventDoc, 'title' | 'description' | 'place' | 'cover'>(
  { title: '', description: '', place: null, cover: null },
  ({ hostIds, createdAt }) => ({ userId: hostIds[0] ?? null, at: createdAt }),
);

export interface GuestDoc {
  eventId: string;
  userId: string;
  status: GuestStatus;
  /** Until they answer: the invitation that they have claimed. A host must not learn who has. */
  phoneKey: string | null;
  /** `false` from being made a host until they take that up. */
  hasAccepted?: boolean;
  /** Derived, so that one query finds a user's coming events. */
  startsAt: Timestamp;
  /** When they were invited, or last changed their answer. */
  createdAt: Timestamp;
}

export const guests = collection('events/{eventId}/guests/{userId}').of<GuestDoc>({
  seldomWritten: true,
});

/** No operation returns it, not even to the inviter. */
export interface PhoneInviteDoc {
  phone: string;
  inviterId: string;
  expiresAt: Timestamp;
}

export const phoneInvites = collection(
  'events/{eventId}/phoneInvites/{phoneKey}',
).of<PhoneInviteDoc>({ seldomWritten: true });

export function phoneKeyOf(phone: string): string {
  return digest(phone);
}

export const eventIndexes = [
  index(events, 'hostIds contains'),
  index(events, 'writerIds contains'),
  indexAcross(guests, 'userId'),
  index(guests, 'phoneKey', 'status', 'createdAt'),
  indexAcross(guests, 'userId', 'startsAt'),
  indexAcross(guests, 'userId', 'startsAt desc'),
  indexAcross(phoneInvites, 'inviterId'),
  indexAcross(phoneInvites, 'phone'),
  expiry(phoneInvites, 'expiresAt'),
];
