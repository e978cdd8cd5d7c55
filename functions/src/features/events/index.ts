import { cascade, copy, derive } from '../../derive';
import { onlyWith } from '../../platform/handler';
import { index } from '../../platform/indexes';
import { defineFeature } from '../feature';
import { belongToGroups, followOpenness } from '../groups/shared';
import { eventInspections } from './audit';
import { releaseSeats, releaseSeatsOfBanned } from './bans';
import { dismissGuests, dismissGuestsOfDeleted, tellsGuests } from './cancel';
import { claim, claimReactions } from './claim';
import { cancellations, eventIndexes, events, guests, phoneInvites } from './collections';
import { listOfGroup, listUpcoming } from './coming-events';
import { eventsContract } from './contract';
import { setHost } from './hosts';
import { invite, uninvite } from './invitations';
import { eventLimits, eventRateLimits } from './limits';
import { createEvent, deleteEvent, updateEvent } from './manage-event';
import { eventNotices } from './notices';
import { eventOffers } from './offers';
import { eventPersonalData } from './personal-data';
import { getEvent, listAttendees } from './read-events';
import { rsvp } from './rsvp';

export default defineFeature(eventsContract, {
  name: 'events',
  summary: 'Events with seats, a waitlist and invitations.',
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
    list: onlyWith('groups', listOfGroup),
  },
  collections: [events, guests, phoneInvites, cancellations],
  derivations: [
    derive(events, ({ startsAt: value, startRevision: revision }, ids) => [
      copy(guests.under(ids), 'startsAt', { value, revision }),
    ]),
    ...cascade(events, phoneInvites),
  ],
  reactions: claimReactions,
  inspections: eventInspections,
  personalData: eventPersonalData,
  indexes: eventIndexes,
  limits: { eventLimits },
  rateLimits: eventRateLimits,
  offers: [...eventOffers, ...eventNotices],
  fromOffers: ({ names }) => ({
    derivations: tellsGuests({ names }) ? [dismissGuestsOfDeleted] : cascade(events, guests),
  }),
  with: {
    notifications: { jobs: [dismissGuests] },
    groups: {
      derivations: [releaseSeatsOfBanned, ...belongToGroups(events), followOpenness(events)],
      jobs: [releaseSeats],
      indexes: [
        index(events, 'groupId'),
        index(events, 'groupId', 'startsAt'),
        index(events, 'groupId', 'startsAt desc'),
      ],
    },
  },
});
