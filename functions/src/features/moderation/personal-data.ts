import { FieldValue } from 'firebase-admin/firestore';
import type { Doc } from '../../platform/collection';
import { aboutUser, owned } from '../../platform/personal-data';
import type { Transaction } from '../../platform/transaction';
import { cases, moderationLog, reports } from './collections';

function forgetQuoted(tx: Transaction, { path }: Doc): void {
  tx.update({ path }, { quoted: null });
}

export const moderationPersonalData = [
  owned(reports, (userId) => reports.all(['reporterId', '==', userId]), {
    // The evidence is someone else's text, which they may have deleted since.
    async present({ path, data: { reason, note, createdAt } }, { docs }) {
      const about = await docs.get(cases.doc(reports.idsOf(path)));
      return { target: about?.target ?? null, reason, note, createdAt };
    },
  }),
  aboutUser(reports, (userId) => reports.all(['ownerId', '==', userId])),
  aboutUser(reports, (userId) => reports.all(['quoted.ownerId', '==', userId]), forgetQuoted),
  aboutUser(cases, (userId) => cases.all(['ownerId', '==', userId])),
  aboutUser(cases, (userId) => cases.all(['quoted.ownerId', '==', userId]), forgetQuoted),
  aboutUser(
    cases,
    (userId) => cases.all(['concernedIds', 'array-contains', userId]),
    (tx, { path }, userId) => {
      tx.update({ path }, { concernedIds: FieldValue.arrayRemove(userId) });
    },
  ),
  aboutUser(
    moderationLog,
    (userId) => moderationLog.all(['ownerId', '==', userId]),
    (tx, doc) => {
      tx.update(doc, { ownerId: null, target: null, note: '', heldFor: null, terms: null });
    },
  ),
  aboutUser(
    moderationLog,
    (userId) => moderationLog.all(['moderatorId', '==', userId]),
    (tx, doc) => {
      tx.update(doc, { moderatorId: null });
    },
  ),
];
