import { ratable } from '../../offers/ratable';
import { referable } from '../../offers/referable';
import { reportable } from '../../offers/reportable';
import { isoTime } from '../../platform/time';
import { loadEvent, requireEvent } from './access';
import { events, eventTexts, type EventDoc } from './collections';
import { eventNotFound, notAttending } from './contract';
import { coverOffers } from './cover';

function writerOf(event: EventDoc): string | null {
  return eventTexts.lastWriterOf(event)?.userId ?? null;
}

export const eventOffers = [
  ...coverOffers,
  reportable('event', events, {
    errors: [eventNotFound],
    async witness(docs, viewerId, { eventId }) {
      const { event } = await requireEvent(docs, viewerId, eventId);
      const text = [event.title, event.place, event.description].filter(Boolean).join('\n');
      const details = {
        ...eventTexts.disclaimerOf(event),
        'Alt text': event.cover?.alt,
        Starts: isoTime(event.startsAt),
        Ends: event.endsAt && isoTime(event.endsAt),
        'Time zone': event.timeZone,
        Location: event.location,
        Facets: event.facets,
      };
      return { ownerId: writerOf(event), text, details, media: event.cover ? [event.cover] : [] };
    },
    async responsibleIds(docs, ids) {
      const event = await docs.get(events.doc(ids));
      return [...new Set([...(event?.hostIds ?? []), ...(event?.writerIds ?? [])])];
    },
    async setHidden(tx, { eventId }, hidden) {
      const event = await tx.peek(events.doc({ eventId }));
      if (!event) throw eventNotFound();
      const isChanged = (event.hidden ?? false) !== hidden;
      if (isChanged) tx.update(events.doc({ eventId }), { hidden });
      return { ownerId: writerOf(event), isChanged };
    },
  }),
  referable('event', {
    notFound: eventNotFound,
    isVisible: async (docs, viewerId, id) => (await loadEvent(docs, viewerId, id)) !== undefined,
    groupOf: async (docs, eventId) => (await docs.get(events.doc({ eventId })))?.groupId,
  }),
  ratable('event', events, {
    errors: [eventNotFound],
    raterErrors: [notAttending],
    load: async (docs, viewerId, { eventId }) =>
      (await requireEvent(docs, viewerId, eventId)).event,
    async requireRater(docs, userId, { eventId }) {
      if ((await requireEvent(docs, userId, eventId)).mine?.status === 'going') return;
      throw notAttending('Only those who are going may rate an event.');
    },
  }),
];
