import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isoTime } from '../../platform/time';
import { loadVisibleUser, presentPerson } from '../profiles/shared';
import { presentEvent, requireEvent } from './access';
import { eventsContract, notHost } from './contract';
import { guestsWith } from './seating';

export const getEvent = readHandler(eventsContract.get, async ({ store, userId }, { eventId }) =>
  presentEvent(await requireEvent(store, userId, eventId)),
);

export const listAttendees = readHandler(
  eventsContract.attendees,
  async ({ store, userId }, { eventId, status, ...page }) => {
    const { isHost } = await requireEvent(store, userId, eventId);
    if (!isHost && (status === 'invited' || status === 'declined')) throw notHost();
    return readPage(store, page, {
      rows: guestsWith(eventId, status),
      oldestFirst: true,
      async load({ id, data }, docs) {
        const visibleUser = await loadVisibleUser(docs, userId, id);
        return visibleUser && { visibleUser, data };
      },
      present: ({ visibleUser, data }) => ({
        user: presentPerson(visibleUser),
        status,
        updatedAt: isoTime(data.createdAt),
      }),
    });
  },
);
