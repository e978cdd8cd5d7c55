import { invalidField } from '../../platform/errors';
import { requireFeature } from '../../platform/feature-set';
import { writeHandler } from '../../platform/handler';
import { location as locationSchema, type Location } from '../../platform/location';
import { parseInput } from '../../platform/parse-input';
import { isAfter, timeFrom } from '../../platform/time';
import { copiesForWriting, hasPermission } from '../groups/shared';
import { requireVisibleUser } from '../profiles/shared';
import { patchFacets, requireKnownFacets } from '../vocabulary/shared';
import { presentEvent, requireHosted } from './access';
import { cancelEvent } from './cancel';
import { events, eventTexts, guests, type EventDoc } from './collections';
import { capacityTooLow, eventNotFound, eventsContract } from './contract';
import { coverField } from './cover';
import { acceptHosting } from './hosts';
import { newInvitation } from './invitations';
import { noteMove } from './moves';
import { freeSeats, saveEvent } from './seating';

export const createEvent = writeHandler(eventsContract.create, async (context, sent) => {
  const { cover, ...input } = sent;
  const { store, tx, userId, now, features } = context;
  const { groupId } = input;
  if (groupId !== null) requireFeature(features, 'groups');
  await requireKnownFacets(context, input.facets, []);
  const eventId = tx.newId();
  const event: EventDoc = {
    ...input,
    ...(await coverField(context, cover, { eventId, groupId })),
    startsAt: timeFrom(input.startsAt),
    endsAt: input.endsAt === null ? null : timeFrom(input.endsAt),
    visibility: input.visibility ?? (groupId === null ? 'public' : 'group'),
    ...(groupId === null
      ? { group: null, groupIsOpen: false }
      : await copiesForWriting(tx, userId, groupId)),
    hostIds: [userId],
    counts: { going: 0, maybe: 0, waitlisted: 0 },
    answeredAt: now,
    startRevision: 0,
    stars: {},
    createdAt: now,
  };
  requireSound(event, []);

  const mine = newInvitation({ eventId, userId }, event, now);
  tx.create(events.doc({ eventId }), { ...event, ...eventTexts.signAll(event, context) });
  tx.create(guests.doc(mine), mine);
  const hosts = [await requireVisibleUser(store, userId, userId)];
  return presentEvent({ id: eventId, event, hosts, isHost: true, mine });
});

export const updateEvent = writeHandler(
  eventsContract.update,
  async (context, { eventId, patch }) => {
    const view = await requireHosted(context, eventId);
    const before = view.stored;
    const { startsAt, endsAt, facets, location, description, cover, ...rest } = patch;
    const plain = {
      ...rest,
      ...(description !== undefined && { description: description ?? '' }),
      ...(await coverField(context, cover, { eventId, groupId: before.groupId, seen: view.event })),
    };
    const signed = eventTexts.sign(before, plain, context, view.event);
    const changed: EventDoc = { ...before, ...plain, ...signed };
    changed.facets = await patchFacets(context, before.facets, facets);
    if (location !== undefined) changed.location = patchLocation(before.location, location);
    if (endsAt !== undefined) changed.endsAt = endsAt === null ? null : timeFrom(endsAt);
    if (startsAt !== undefined) changed.startsAt = timeFrom(startsAt);
    changed.startRevision += Number(!changed.startsAt.isEqual(before.startsAt));
    requireSound(changed, ['patch']);
    // The copy may lag behind a group that has closed. Discovery's counts would then tell of this edit.
    const { tx, userId } = context;
    if (before.groupId !== null && before.groupIsOpen && (facets || startsAt))
      Object.assign(changed, await copiesForWriting(tx, userId, before.groupId));
    if (freeSeats(changed) < 0)
      throw capacityTooLow(`${before.counts.going} people are going already.`);

    acceptHosting(context, view);
    const saved = await saveEvent(context, eventId, {
      ...changed,
      ...noteMove(context, eventId, before, changed),
    });
    const event = await eventTexts.asSeenBy(context.store, userId, saved);
    return presentEvent({ ...view, event });
  },
);

function patchLocation(before: Location | null, patch: Partial<Location> | null): Location | null {
  return patch && parseInput(locationSchema, { ...before, ...patch }, ['patch', 'location']);
}

export const deleteEvent = writeHandler(eventsContract.delete, async (context, { eventId }) => {
  const { store, tx, userId } = context;
  const event = await tx.peek(events.doc({ eventId }));
  if (!event) throw eventNotFound();
  // A host can take an event back even when its group is closed to them.
  const mayDelete =
    event.hostIds.includes(userId) ||
    (await hasPermission(store, userId, event.groupId, 'moderate'));
  if (!mayDelete) await requireHosted(context, eventId);
  await cancelEvent(context, eventId, event);
  return {};
});

function requireSound({ startsAt, endsAt, visibility, groupId }: EventDoc, at: string[]): void {
  if (endsAt && !isAfter(endsAt, startsAt))
    throw invalidField([...at, 'endsAt'], 'must be after startsAt');
  if ((visibility === 'group') !== (groupId !== null)) {
    throw invalidField(
      [...at, 'visibility'],
      'must be "group" for an event with a groupId, and only then',
    );
  }
}
