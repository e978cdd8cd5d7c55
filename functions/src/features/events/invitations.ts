import type { Timestamp } from 'firebase-admin/firestore';
import { eventLimits } from '../../config';
import { onWrite } from '../../platform/handler';
import { later } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { requireContact } from '../profiles';
import { requireHosted } from './access';
import { events, guests, phoneInviteOf, type EventDoc, type GuestDoc } from './collections';
import { eventsContract, hostLimit } from './contract';
import { removeGuest } from './seating';

type GuestIds = Pick<GuestDoc, 'eventId' | 'userId'>;

export function newInvitation(ids: GuestIds, { startsAt }: EventDoc, now: Timestamp): GuestDoc {
  return { ...ids, status: 'invited', byPhone: false, startsAt, createdAt: now };
}

/** Locks the event, so that a change of its time either comes first or finds the new guest. */
export async function addGuest(
  tx: Transaction,
  ids: GuestIds,
  { now, byPhone }: { now: Timestamp; byPhone: boolean },
): Promise<void> {
  const [event, known] = await Promise.all([tx.get(events.doc(ids)), tx.peek(guests.doc(ids))]);
  if (!event || (known && (byPhone || !known.byPhone))) return;
  tx.set(guests.doc(ids), { ...newInvitation(ids, event, now), byPhone });
}

/** For a phone number it does the same whether or not anyone has it. */
export const invite = onWrite(
  eventsContract.invite,
  async (context, { eventId, userId, phone }) => {
    const { store, tx, now } = context;
    await requireHosted(context, eventId);
    if (userId !== undefined) {
      await requireContact(store, context.userId, userId);
      await addGuest(tx, { eventId, userId }, { now, byPhone: false });
    }
    if (phone !== undefined) {
      const expiresAt = later(now, eventLimits.phoneInviteMs);
      tx.set(phoneInviteOf(eventId, phone), { phone, inviterId: context.userId, expiresAt });
    }
    return {};
  },
);

export const uninvite = onWrite(
  eventsContract.uninvite,
  async (context, { eventId, userId, phone }) => {
    const { event } = await requireHosted(context, eventId);
    if (phone !== undefined) context.tx.delete(phoneInviteOf(eventId, phone));
    if (userId !== undefined) {
      if (event.hostIds.every((hostId) => hostId === userId)) throw hostLimit();
      await removeGuest(context.tx, { eventId, userId });
    }
    return {};
  },
);
