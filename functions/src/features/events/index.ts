import { cascade, copy, derive, invariant } from '../../derive';
import { naming, owned } from '../../platform/personal-data';
import { unlimited } from '../../platform/query';
import { defineFeature } from '../feature';
import { belongToGroups } from '../groups';
import { claim, claimReactions } from './claim';
import { events, guests, phoneInvites } from './collections';
import { eventsContract } from './contract';
import { invite, uninvite } from './invitations';
import { createEvent, deleteEvent, setHost, updateEvent } from './manage-event';
import { getEvent, listAttendees, listOfGroup, listUpcoming } from './read-events';
import { rsvp } from './rsvp';
import { guestsWith, removeGuest } from './seating';

export { requireEvent } from './access';
export { events } from './collections';

const seats = invariant('seats', events, async (docs, { path }) => {
  const { eventId } = events.idsOf(path);
  const counted = (['going', 'maybe', 'waitlisted'] as const).map(async (status) => [
    `counts.${status}`,
    await docs.count(guestsWith(eventId, status), {
      orderBy: ['createdAt', 'asc'],
      limit: unlimited,
    }),
  ]);
  return Object.fromEntries(await Promise.all(counted)) as Record<string, number>;
});

export const eventsFeature = defineFeature(eventsContract, {
  handlers: {
    create: createEvent,
    get: getEvent,
    update: updateEvent,
    delete: deleteEvent,
    rsvp,
    invite,
    uninvite,
    claim,
    setHost,
    attendees: listAttendees,
    upcoming: listUpcoming,
    list: listOfGroup,
  },
  collections: [events, guests, phoneInvites],
  derivations: [
    derive(events, ({ startsAt: value, startRevision: revision }, ids) => [
      copy(guests.under(ids), 'startsAt', { value, revision }),
    ]),
    ...belongToGroups(events),
    ...cascade(events, guests),
    ...cascade(events, phoneInvites),
  ],
  reactions: claimReactions,
  inspections: [seats],
  personalData: [
    owned(guests, (userId) => guests.all(['userId', '==', userId]), {
      erase: (tx, { path }) => removeGuest(tx, guests.idsOf(path)),
    }),
    owned(events, (userId) => events.all(['hostIds', 'array-contains', userId]), {
      erase: (tx, { path }, userId) => removeGuest(tx, { ...events.idsOf(path), userId }),
    }),
    // Not exported: which of them are left would tell which numbers have an account.
    naming(phoneInvites, (userId) => phoneInvites.all(['inviterId', '==', userId])),
  ],
});
