// The lists of events by their start: a user's, and a group's.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Filter, Selection } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import type { Position } from '../../platform/cursor';
import { readHandler, type ReadContext } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader, Row } from '../../platform/reader';
import { isAfter } from '../../platform/time';
import { requirePermission } from '../groups/shared';
import { loadEvent, presentEvent, type EventView } from './access';
import { events, guests, type EventDoc, type GuestDoc } from './collections';
import { eventsContract, type CalendarEvent } from './contract';
import { eventLimits } from './limits';
import { endOf, isOver } from './timing';

export const listUpcoming = readHandler(eventsContract.upcoming, (context, request) =>
  readComing<GuestDoc>(context.store.remembering(), context, request, {
    select: (byStart) => guests.all(['userId', '==', context.userId], byStart),
    eventIdOf: ({ data }) => data.eventId,
    isListed: ({ mine, isHost }) => isHost || mine?.status !== 'declined',
  }),
);

export const listOfGroup = readHandler(
  eventsContract.list,
  async (context, { groupId, ...request }) => {
    const docs = context.store.remembering();
    await requirePermission(docs, context.userId, groupId, 'read');
    return readComing<EventDoc>(docs, context, request, {
      select: (byStart) => events.all(['groupId', '==', groupId], byStart),
      eventIdOf: ({ id }) => id,
    });
  },
);

interface Starting {
  startsAt: Timestamp;
}

interface Calendar<Data> {
  select: (byStart: Filter<Data>) => Selection<Data>;
  eventIdOf: (row: Row<Data>) => string;
  isListed?: (view: EventView) => boolean;
}

function readComing<Data extends Starting>(
  docs: Reader,
  { userId, now }: ReadContext,
  { includeOngoing, ...page }: PageRequest & { includeOngoing: boolean },
  calendar: Calendar<Data>,
): Promise<Page<CalendarEvent>> {
  const { select, eventIdOf, isListed = () => true } = calendar;
  const coming = select(['startsAt', '>=', now]);
  return readPage(docs, page, {
    rows: coming,
    timeField: 'startsAt',
    oldestFirst: true,
    async find({ after, limit }) {
      const [ongoing, rest] = await Promise.all([
        includeOngoing ? findOngoing(docs, calendar, { now, after }) : [],
        docs.find(coming, { after, limit, orderBy: ['startsAt', 'asc'] }),
      ]);
      return [...ongoing, ...rest].slice(0, limit);
    },
    load: (row) => loadEvent(docs, userId, eventIdOf(row)),
    filter: (view) =>
      isListed(view) && !isAfter(now, includeOngoing ? endOf(view.event) : view.event.startsAt),
    present: presentEvent,
  });
}

/** No index has an event's end, so this looks through those that started last. */
async function findOngoing<Data extends Starting>(
  docs: Reader,
  { select, eventIdOf }: Calendar<Data>,
  { now, after }: { now: Timestamp; after: Position | undefined },
): Promise<Row<Data>[]> {
  if (after && !isAfter(now, after.value)) return [];
  const latest = await docs.find(select(['startsAt', '<=', now]), {
    orderBy: ['startsAt', 'desc'],
    limit: eventLimits.startedSearched,
  });
  const isUnread = ({ data: { startsAt }, path }: Row<Data>): boolean =>
    !after || (startsAt.isEqual(after.value) ? path > after.path : isAfter(startsAt, after.value));
  const started = latest.filter((row) => isAfter(now, row.data.startsAt) && isUnread(row));
  const found = await Promise.all(
    started.map((row) => docs.get(events.doc({ eventId: eventIdOf(row) }))),
  );
  return started.filter((_, at) => found[at] && !isOver(found[at], now)).reverse();
}
