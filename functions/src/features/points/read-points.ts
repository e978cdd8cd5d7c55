import type { Page } from '../../platform/contract';
import { invalidField } from '../../platform/errors';
import { onRead } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { isoTime, timeFrom, weekOf } from '../../platform/time';
import { requirePermission } from '../groups';
import { loadContact, presentPerson, requireContact } from '../profiles';
import { earnings, ledger, reputationOf, standings, wallets } from './collections';
import { pointsContract, type Standing } from './contract';

export const getBalance = onRead(
  pointsContract.balance,
  async ({ store, userId }, { currency }) => {
    const balance =
      currency === 'reputation'
        ? (await store.get(reputationOf(userId)))?.count
        : (await store.get(wallets.doc({ userId, currency })))?.balance;
    return { currency, balance: balance ?? 0 };
  },
);

export const listBalances = onRead(pointsContract.balances, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: wallets.under({ userId }),
    timeField: 'updatedAt',
    load: (row) => row,
    present: ({ id, data }) => ({ currency: id, balance: data.balance }),
  }),
);

export const listLedger = onRead(
  pointsContract.ledger,
  ({ store, userId }, { currency, ...page }) => {
    if (currency === 'reputation') {
      return readPage(store, page, {
        rows: earnings.under({ userId }),
        load: (row) => row,
        present: ({ id, data }) => ({
          ...data,
          id,
          user: null,
          note: '',
          createdAt: isoTime(data.createdAt),
        }),
      });
    }
    return readPage(store, page, {
      rows: ledger.under({ userId }, ['currency', '==', currency]),
      load: async (row, docs) => ({
        ...row,
        other: row.data.otherId === null ? null : await loadContact(docs, userId, row.data.otherId),
      }),
      // A line of someone hidden stays, or the lines would not add up. Their name and words don't.
      present: ({ id, data, other }) => ({
        ...data,
        id,
        user: other ? presentPerson(other) : null,
        note: other === undefined ? '' : data.note,
        questionId: null,
        createdAt: isoTime(data.createdAt),
      }),
    });
  },
);

export const getReputation = onRead(pointsContract.reputation, async ({ store, userId }, input) => {
  const [contact, tally] = await Promise.all([
    requireContact(store, userId, input.userId),
    store.get(reputationOf(input.userId)),
  ]);
  return { user: presentPerson(contact), points: tally?.count ?? 0 };
});

export const leaderboard = onRead(
  pointsContract.leaderboard,
  async ({ store, userId, now }, { groupId, period, day, ...page }) => {
    if (day !== undefined && period !== 'week')
      throw invalidField(['day'], 'needs the period "week"');
    await requirePermission(store, userId, groupId, 'read');
    const board = period === 'all' ? 'all' : weekOf(day === undefined ? now : timeFrom(day));
    return readBoard(store, userId, { groupId, board }, page);
  },
);

export function readBoard(
  reader: Reader,
  viewerId: string,
  ids: { groupId: string; board: string },
  page: PageRequest,
): Promise<Page<Standing>> {
  return readPage(reader, page, {
    rows: standings.under(ids),
    rankField: 'count',
    async load({ id, data }, docs) {
      const contact = await loadContact(docs, viewerId, id);
      return contact && { contact, points: data.count };
    },
    present: ({ contact, points }) => ({ user: presentPerson(contact), points }),
  });
}
