import type { Timestamp } from 'firebase-admin/firestore';
import type { Photo } from '../../offers/attachments';
import { collection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { expiry, index, indexAcross } from '../../platform/indexes';
import type { Silenced } from '../../platform/server-call';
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
  /** By a moderator. */
  hidden?: boolean;
  startsAt: Timestamp;
  endsAt: Timestamp | null;
  /** Each has a guest's document too. */
  hostIds: string[];
  /** Facts: they change with the guests, so that the capacity is never exceeded. */
  counts: CalendarEvent['counts'];
  /** Each answer is later than the one before, so that the waitlist has one order on all clocks. */
  answeredAt: Timestamp;
  /** When a host last changed its time or place, while it was not over. */
  movedAt?: Timestamp;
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
  /** Until they answer. An invitation without one is no news. */
  inviterId?: string;
  /** When they moved up from the waitlist, if the event was not over. */
  seatedAt?: Timestamp;
  /** The event's `movedAt`, if they made that change themselves. */
  movedAt?: Timestamp;
  /** Their `createdAt` before they changed an answer other than `declined`. */
  interestedAt?: Timestamp;
  /** Derived, so that one query finds a user's coming events. */
  startsAt: Timestamp;
  /** When they were invited, or last changed their answer. */
  createdAt: Timestamp;
}

export const guests = collection('events/{eventId}/guests/{userId}').of<GuestDoc>({
  seldomWritten: true,
});

/** No operation returns it, not even to the inviter. */
export interface PhoneInviteDoc extends Silenced {
  phone: string;
  inviterId: string;
  expiresAt: Timestamp;
}

export const phoneInvites = collection(
  'events/{eventId}/phoneInvites/{phoneKey}',
).of<PhoneInviteDoc>({ seldomWritten: true });

/** A deleted event leaves one original, which has `event`, and a copy without for each guest. */
export interface CancellationDoc extends Silenced {
  /** A copy's guest, or all whom the original names. */
  userIds: string[];
  event?: Pick<EventDoc, 'title' | 'groupId' | 'hostIds'> & { writerId: string | null };
  startsAt: Timestamp;
  createdAt: Timestamp;
  expiresAt: Timestamp;
}

export const cancellations = collection('events/{eventId}/cancellations/{key}').of<CancellationDoc>(
  { seldomWritten: true },
);

export function phoneKeyOf(phone: string): string {
  return digest(phone);
}

export const eventIndexes = [
  index(events, 'hostIds contains'),
  index(events, 'writerIds contains'),
  indexAcross(guests, 'userId'),
  indexAcross(guests, 'inviterId'),
  index(guests, 'phoneKey', 'status', 'createdAt'),
  indexAcross(guests, 'userId', 'startsAt'),
  indexAcross(guests, 'userId', 'startsAt desc'),
  indexAcross(phoneInvites, 'inviterId'),
  indexAcross(phoneInvites, 'phone'),
  expiry(phoneInvites, 'expiresAt'),
  indexAcross(cancellations, 'userIds contains'),
  expiry(cancellations, 'expiresAt'),
];
