import type { Timestamp } from 'firebase-admin/firestore';
import { writeHandler } from '../../platform/handler';
import { later } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { storedSpellingsOfPhone } from '../../text/phones';
import { notMember } from '../groups/contract';
import { hasPermission } from '../groups/shared';
import { requireVisibleUser } from '../profiles/shared';
import { requireHosted } from './access';
import { cancelEvent } from './cancel';
import {
  events,
  guests,
  phoneInvites,
  phoneKeyOf,
  type EventDoc,
  type GuestDoc,
} from './collections';
import { eventHidden, eventsContract } from './contract';
import { withoutHost } from './hosts';
import { eventLimits } from './limits';
import { removeGuest } from './seating';

type GuestIds = Pick<GuestDoc, 'eventId' | 'userId'>;

export function newInvitation(ids: GuestIds, { startsAt }: EventDoc, now: Timestamp): GuestDoc {
  return { ...ids, status: 'invited', phoneKey: null, startsAt, createdAt: now };
}

/** Locks the event, so that a change of its time either comes first or finds the new guest. */
export async function addGuest(
  tx: Transaction,
  ids: GuestIds,
  { now, phoneKey, inviterId }: Pick<GuestDoc, 'phoneKey' | 'inviterId'> & { now: Timestamp },
): Promise<void> {
  const [event, known] = await Promise.all([tx.get(events.doc(ids)), tx.peek(guests.doc(ids))]);
  if (!event || (known && (phoneKey !== null || known.phoneKey === null))) return;
  tx.set(guests.doc(ids), {
    ...newInvitation(ids, event, now),
    phoneKey,
    ...(inviterId && { inviterId }),
  });
}

/** For a phone number it does the same whether or not anyone has it. */
export const invite = writeHandler(
  eventsContract.invite,
  async (context, { eventId, userId, phone }) => {
    const { store, tx, now } = context;
    const { groupId, hidden } = (await requireHosted(context, eventId)).event;
    if (hidden) throw eventHidden();
    if (userId !== undefined) {
      await requireVisibleUser(store, context.userId, userId);
      if (groupId !== null && !(await hasPermission(store, userId, groupId, 'write'))) {
        throw notMember("Only the group's members can be invited to its event.");
      }
      await addGuest(tx, { eventId, userId }, { now, phoneKey: null, inviterId: context.userId });
    }
    if (phone !== undefined) {
      const expiresAt = later(now, eventLimits.phoneInviteMs);
      tx.set(phoneInvites.doc({ eventId, phoneKey: phoneKeyOf(phone) }), {
        phone,
        inviterId: context.userId,
        expiresAt,
      });
    }
    return {};
  },
);

export const uninvite = writeHandler(
  eventsContract.uninvite,
  async (context, { eventId, userId, phone }) => {
    if (phone !== undefined) {
      await requireHosted(context, eventId);
      for (const spelling of storedSpellingsOfPhone(phone))
        await withdraw(context.tx, { eventId, phoneKey: phoneKeyOf(spelling) });
    }
    if (userId !== undefined) {
      const { event, hostIds } = await withoutHost(context, { eventId, userId });
      if (hostIds.length === 0) await cancelEvent(context, eventId, event);
      else await removeGuest(context, { eventId, userId }, hostIds);
    }
    return {};
  },
);

/** Whether or not it has been claimed. A claim in between fails the deletion, and this runs again. */
async function withdraw(
  tx: Transaction,
  ids: { eventId: string; phoneKey: string },
): Promise<void> {
  await tx.peek(phoneInvites.doc(ids));
  tx.delete(phoneInvites.doc(ids));
  const claimants = guests.under(
    ids,
    ['status', '==', 'invited'],
    ['phoneKey', '==', ids.phoneKey],
  );
  for (const guest of await tx.unlocked.findIds(claimants, {
    orderBy: ['createdAt', 'asc'],
    limit: 10,
  })) {
    if ((await tx.peek<GuestDoc>({ path: guest.path }))?.phoneKey) tx.delete(guest);
  }
}
