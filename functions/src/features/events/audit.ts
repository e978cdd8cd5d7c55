import { inspection, invariant, type Finding } from '../../derive';
import { unlimited } from '../../platform/query';
import { events } from './collections';
import { freeSeats, guestsWith, saveEvent } from './seating';

export const eventInspections = [
  invariant('seats', events, async (docs, { path }) => {
    const { eventId } = events.idsOf(path);
    const counted = (['going', 'maybe', 'waitlisted'] as const).map(async (status) => [
      `counts.${status}`,
      await docs.count(guestsWith(eventId, status), {
        orderBy: ['createdAt', 'asc'],
        limit: unlimited,
      }),
    ]);
    return Object.fromEntries(await Promise.all(counted)) as Record<string, number>;
  }),

  inspection('waitlists', events, function* (_, { path, data }): Generator<Finding> {
    if (freeSeats(data) <= 0 || data.counts.waitlisted === 0) return;
    const ids = events.idsOf(path);
    yield {
      kind: 'wrong',
      path,
      detail: 'a seat is free while someone waits',
      mend: ({ store, now }) =>
        store.transact(async (tx) => {
          const event = await tx.peek(events.doc(ids));
          if (event) await saveEvent({ tx, now: now() }, ids.eventId, event);
        }),
    };
  }),
];
