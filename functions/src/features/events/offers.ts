import { ratable } from '../../offers/ratable';
import { referable } from '../../offers/referable';
import { reportable } from '../../offers/reportable';
import { isoTime } from '../../platform/time';
import { loadEvent, requireEvent } from './access';
import { events, eventTexts, type EventDoc } from './collections';
import { eventNotFound, notAttending } from './contract';
import { coverOffers } from './cover';

/** Of the texts, whoever wrote the newest: they left the event as it is. */
function lastWriterOf(event: EventDoc): string | null {
  const writers = eventTexts.writersOf(event);
  const newestFirst = writers.toSorted((a, b) => (b.at?.toMillis() ?? 0) - (a.at?.toMillis() ?? 0));
  return newestFirst[0]?.userId ?? null;
}

export const eventOffers = [
  ...coverOffers,
  // It can't be hidden. Suspending a writer blanks their texts, and suspending its hosts hides it.
  reportable('event', events, {
    errors: [eventNotFound],
    async witness(docs, viewerId, { eventId }) {
      const { event } = await requireEvent(docs, viewerId, eventId);
      const text = [event.title, event.place, event.description].filter(Boolean).join('\n');
      const ownerId = lastWriterOf(event);
      const ofOthers = eventTexts.writersOf(event).filter(({ userId }) => userId !== ownerId);
      const details = {
        // Or a host who adds a harmless text would be blamed for the rest.
        'Written by someone else': ofOthers.map(({ field }) => field),
        'Alt text': event.cover?.alt,
        Starts: isoTime(event.startsAt),
        Ends: event.endsAt && isoTime(event.endsAt),
        'Time zone': event.timeZone,
        Location: event.location,
        Facets: event.facets,
      };
      return { ownerId, text, details, media: event.cover ? [event.cover] : [] };
    },
    async responsibleIds(docs, ids) {
      const event = await docs.get(events.doc(ids));
      return [...new Set([...(event?.hostIds ?? []), ...(event?.writerIds ?? [])])];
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
