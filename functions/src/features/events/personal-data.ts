import { FieldValue } from 'firebase-admin/firestore';
import { aboutUser, owned } from '../../platform/personal-data';
import { signaturesIn, unsigned } from '../responsibility/shared';
import { loadEvent } from './access';
import { cancellationPersonalData } from './cancel';
import { events, guests, phoneInvites } from './collections';
import { removeGuest } from './seating';

export const eventPersonalData = [
  owned(guests, (userId) => guests.all(['userId', '==', userId]), {
    // The start follows the event, also once that is hidden.
    present: async ({ data }, { userId, docs }) => ({
      ...data,
      inviterId: undefined,
      ...(!(await loadEvent(docs, userId, data.eventId)) && { startsAt: undefined }),
    }),
    erase: (tx, { path }, _userId, now) => removeGuest({ tx, now }, guests.idsOf(path)),
  }),
  aboutUser(
    guests,
    (userId) => guests.all(['inviterId', '==', userId]),
    (tx, { path }) => {
      tx.update({ path }, { inviterId: FieldValue.delete() });
    },
  ),
  owned(events, (userId) => events.all(['hostIds', 'array-contains', userId]), {
    async present({ id: eventId }, { userId, docs }) {
      const view = await loadEvent(docs, userId, eventId);
      return view && { ...unsigned(view.event), hostIds: view.hosts.map(({ id }) => id) };
    },
    erase: (tx, { path }, userId, now) =>
      removeGuest({ tx, now }, { ...events.idsOf(path), userId }),
  }),
  // Not exported: which of them are left would tell which numbers have an account.
  aboutUser(phoneInvites, (userId) => phoneInvites.all(['inviterId', '==', userId])),
  cancellationPersonalData,
  signaturesIn(events),
];
