// Who may see and manage an event.
import type { WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { hasPermission, requirePermission } from '../groups/shared';
import { loadVisibleUser, presentPerson, type VisibleUser } from '../profiles/shared';
import { events, eventTexts, guests, type EventDoc, type GuestDoc } from './collections';
import { eventNotFound, notHost, type CalendarEvent } from './contract';

export interface EventView {
  id: string;
  /** Without the texts that must not reach the viewer. */
  event: EventDoc;
  /** Those whom the viewer may see. */
  hosts: VisibleUser[];
  isHost: boolean;
  mine: GuestDoc | undefined;
}

/** `undefined` if it is gone, hidden or not for the viewer, or if all its hosts are hidden from them. */
export async function loadEvent(
  docs: Documents,
  viewerId: string,
  eventId: string,
): Promise<EventView | undefined> {
  const [stored, mine] = await Promise.all([
    docs.get(events.doc({ eventId })),
    docs.get(guests.doc({ eventId, userId: viewerId })),
  ]);
  const isHost = stored?.hostIds.includes(viewerId) ?? false;
  if (!stored || (stored.hidden && !isHost)) return undefined;

  const [event, isInGroup, ...visibleUsers] = await Promise.all([
    eventTexts.asSeenBy(docs, viewerId, stored),
    hasPermission(docs, viewerId, stored.groupId, 'read'),
    ...stored.hostIds.map((hostId) => loadVisibleUser(docs, viewerId, hostId)),
  ]);
  const hosts = visibleUsers.filter((host) => host !== undefined);
  const isForViewer = { public: true, private: mine !== undefined, group: isInGroup }[
    event.visibility
  ];
  return isForViewer && hosts.length > 0 ? { id: eventId, event, hosts, isHost, mine } : undefined;
}

export async function requireEvent(
  docs: Documents,
  viewerId: string,
  eventId: string,
): Promise<EventView> {
  const view = await loadEvent(docs, viewerId, eventId);
  if (!view) throw eventNotFound();
  return view;
}

/** The event is peeked at, so a change of it that has crossed another runs again. */
export async function requireHosted(
  { store, tx, userId }: WriteContext,
  eventId: string,
): Promise<EventView & { stored: EventDoc }> {
  const stored = await tx.peek(events.doc({ eventId }));
  if (!stored) throw eventNotFound();
  const view = await requireEvent(store, userId, eventId);
  if (!view.isHost) throw notHost();
  if (view.event.groupId !== null)
    await requirePermission(store, userId, view.event.groupId, 'write');
  return { ...view, stored };
}

export function presentEvent({ id, event, hosts, isHost, mine }: EventView): CalendarEvent {
  return {
    ...event,
    id,
    hidden: event.hidden ?? false,
    cover: event.cover ?? null,
    startsAt: isoTime(event.startsAt),
    endsAt: event.endsAt && isoTime(event.endsAt),
    hosts: hosts.map(presentPerson),
    viewer: { status: mine?.status ?? null, isHost },
    createdAt: isoTime(event.createdAt),
  };
}
