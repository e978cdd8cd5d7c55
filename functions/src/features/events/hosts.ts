// Changes to who hosts an event.
import { writeHandler, type WriteContext } from '../../platform/handler';
import { hasPermission } from '../groups/shared';
import { loadVisibleUser } from '../profiles/shared';
import { chooseSuccessor } from '../responsibility/shared';
import { requireHosted, type EventView } from './access';
import { cancelEvent } from './cancel';
import { events, eventTexts, guests, type EventDoc } from './collections';
import { eventHidden, eventsContract, hostLimit, notAttending } from './contract';
import { eventLimits } from './limits';

/** Only someone who is going, so that nobody is named as a host of what they never agreed to. */
export const setHost = writeHandler(eventsContract.setHost, async (context, { isHost, ...ids }) => {
  const { tx } = context;
  const { event, hostIds } = await (isHost ? withHost(context, ids) : withoutHost(context, ids));
  if (hostIds.length === 0) await cancelEvent(context, ids.eventId, event);
  else if (hostIds !== event.hostIds)
    tx.update(events.doc(ids), { hostIds, ...eventTexts.pin(event) });
  return {};
});

interface HostChange {
  event: EventDoc;
  /** Empty if the event goes. */
  hostIds: string[];
}

async function withHost(
  context: WriteContext,
  ids: { eventId: string; userId: string },
): Promise<HostChange> {
  const { store, tx, userId } = context;
  const view = await requireHosted(context, ids.eventId);
  const event = view.stored;
  acceptHosting(context, view);
  if (event.hostIds.includes(ids.userId)) return { event, hostIds: event.hostIds };
  // Or its hosts could show it to their guests again.
  if (event.hidden) throw eventHidden();

  const [guest, visibleUser] = await Promise.all([
    tx.peek(guests.doc(ids)),
    loadVisibleUser(store, userId, ids.userId),
  ]);
  // Someone hidden is missing from the attendees too.
  if (guest?.status !== 'going' || !visibleUser) throw notAttending();
  if (event.hostIds.length >= eventLimits.hosts) throw hostLimit();
  tx.update(guests.doc(ids), { hasAccepted: false });
  return { event, hostIds: [...event.hostIds, ids.userId] };
}

/** A host can step down even when the event's group is closed to them. */
export async function withoutHost(
  context: WriteContext,
  ids: { eventId: string; userId: string },
): Promise<HostChange> {
  const { store, tx, userId } = context;
  const peeked = await tx.peek(events.doc(ids));
  const isSteppingDown = peeked && ids.userId === userId && peeked.hostIds.includes(userId);
  const event = isSteppingDown ? peeked : (await requireHosted(context, ids.eventId)).stored;
  if (!event.hostIds.includes(ids.userId)) return { event, hostIds: event.hostIds };

  const hostIds = event.hostIds.filter((hostId) => hostId !== ids.userId);
  if (hostIds.length > 0) return { event, hostIds };
  if ((await store.get(guests.doc(ids)))?.hasAccepted !== false) throw hostLimit();
  const formerHosts = await writersAmongGuests(context, ids.eventId, event);
  const successor = await chooseSuccessor(store, userId, [formerHosts], () => true);
  return { event, hostIds: successor ? [successor.id] : [] };
}

/** They have hosted it. No other guest has agreed to more than coming. */
async function writersAmongGuests(
  { store }: WriteContext,
  eventId: string,
  { writerIds = [], groupId }: EventDoc,
): Promise<{ id: string }[]> {
  const found = writerIds.map(async (userId) => {
    const [guest, mayWrite] = await Promise.all([
      store.get(guests.doc({ eventId, userId })),
      groupId === null || hasPermission(store, userId, groupId, 'write'),
    ]);
    return guest && mayWrite ? [{ id: userId }] : [];
  });
  return (await Promise.all(found)).flat();
}

export function acceptHosting({ tx }: WriteContext, { mine }: EventView): void {
  if (mine?.hasAccepted === false) tx.update(guests.doc(mine), { hasAccepted: true });
}
