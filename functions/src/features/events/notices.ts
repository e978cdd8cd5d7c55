// What an event's guests are told. Only an invitation has an actor: someone who has muted a host
// must still learn that the event has moved, and nobody learns whose seat they got.
import type { Timestamp } from 'firebase-admin/firestore';
import {
  actionsFrom,
  audience,
  notificationType,
  subjectType,
  type DescribedAction,
} from '../../offers/actions';
import { digest } from '../../platform/digest';
import { isAfter, isoTime } from '../../platform/time';
import { communitiesNotify } from '../../settings';
import { loadEvent } from './access';
import { loadCancelledTitle } from './cancel';
import { cancellations, events, guests, phoneInvites, type GuestDoc } from './collections';

/** Without a `userId` it is for the type's audience. */
function news(
  type: string,
  { eventId: about, userId }: { eventId: string; userId?: string | undefined },
  createdAt: Timestamp,
): DescribedAction {
  return {
    id: digest([type, about, userId, createdAt.toMillis()]),
    type: null,
    actorId: null,
    createdAt,
    subject: { type: 'event', id: about },
    notices: [{ type, about, ...(userId !== undefined && { userId }) }],
  };
}

function isInterested(guest: GuestDoc | undefined): boolean {
  return guest !== undefined && guest.status !== 'declined';
}

const notices = [
  actionsFrom(guests, ({ status, inviterId, seatedAt, createdAt }, ids) => {
    if (status === 'going' && seatedAt) return [news('event-seat', ids, seatedAt)];
    if (status !== 'invited' || inviterId === undefined) return [];
    // Without the time, so that inviting again and again is pushed once.
    const id = digest(['event-invite', ids]);
    return [{ ...news('event-invite', ids, createdAt), id, actorId: inviterId }];
  }),
  actionsFrom(events, ({ movedAt }, ids) => (movedAt ? [news('event-changed', ids, movedAt)] : [])),
  actionsFrom(cancellations, ({ event, userIds: [userId], startsAt, createdAt }, { eventId }) => {
    if (event) return [];
    const metadata = { startsAt: isoTime(startsAt) };
    return [{ ...news('event-cancelled', { eventId, userId }, createdAt), metadata }];
  }),
  // These two become news only by a later write, which must know if the call was silent.
  {
    ...notificationType('event-invite', { push: 'invited you to an event' }),
    collection: phoneInvites,
    newsOf: () => ['invitation'],
  },
  {
    ...notificationType('event-cancelled', { push: 'The event was cancelled' }),
    collection: cancellations,
    newsOf: () => ['cancellation'],
  },
  notificationType('event-changed', {
    push: 'The time or place of the event has changed',
    to: audience({
      rows: ({ about }) => guests.under({ eventId: about }),
      userOf({ id, data }, { createdAt }) {
        const knows =
          isAfter(data.interestedAt ?? data.createdAt, createdAt) ||
          data.movedAt?.isEqual(createdAt);
        return isInterested(data) && !knows ? id : undefined;
      },
    }),
    isFor: async (docs, userId, eventId) =>
      isInterested(await docs.get(guests.doc({ eventId, userId }))),
  }),
  notificationType('event-seat', { push: 'A seat came free, and it is yours' }),
];

const asSubject = subjectType('event', {
  isNamedInPushes: true,
  titleOf: async (docs, viewerId, id) =>
    (await loadEvent(docs, viewerId, id))?.event.title ?? loadCancelledTitle(docs, viewerId, id),
});

export const eventNotices = communitiesNotify ? [asSubject, ...notices] : [asSubject];
