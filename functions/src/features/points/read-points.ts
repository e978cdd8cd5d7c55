import type { Page } from '../../platform/contract';
import { invalidField } from '../../platform/errors';
import { readHandler } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { isoTime, timeFrom, weekOf } from '../../platform/time';
import { memberships, requirePermission } from '../groups/shared';
import { loadVisibleUser, presentPerson, requireVisibleUser } from '../profiles/shared';
import { earnings, ledger, reputationOf, leaderboardEntries, wallets } from './collections';
import { pointsContract, type PointsStanding } from './contract';

export const getBalance = readHandler(
  pointsContract.balance,
  async ({ store, userId }, { currency }) => {
    const balance =
      currency === 'reputation'
        ? (await store.get(reputationOf(userId)))?.count
        : (await store.get(wallets.doc({ userId, currency })))?.balance;
    return { currency, balance: balance ?? 0 };
  },
);

export const listBalances = readHandler(pointsContract.balances, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: wallets.under({ userId }),
    timeField: 'updatedAt',
    load: (row) => row,
    present: ({ id, data }) => ({ currency: id, balance: data.balance }),
  }),
);

export const listLedger = readHandler(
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
        other:
          row.data.otherId === null ? null : await loadVisibleUser(docs, userId, row.data.otherId),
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

export const getReputation = readHandler(
  pointsContract.reputation,
  async ({ store, userId }, input) => {
    const [visibleUser, tally] = await Promise.all([
      requireVisibleUser(store, userId, input.userId),
      store.get(reputationOf(input.userId)),
    ]);
    return { user: presentPerson(visibleUser), points: tally?.count ?? 0 };
  },
);

export const leaderboard = readHandler(
  pointsContract.leaderboard,
  async ({ store, userId, now }, { groupId, period, day, ...page }) => {
    if (day !== undefined && period !== 'week')
      throw invalidField(['day'], 'needs the period "week"');
    await requirePermission(store, userId, groupId, 'read');
    const board = period === 'all' ? 'all' : weekOf(day === undefined ? now : timeFrom(day));
    return readBoard(store, userId, { groupId, board }, page);
  },
);

/** Of the group's members. The standing of one who has left is kept, for when they come back. */
export function readBoard(
  reader: Reader,
  viewerId: string,
  ids: { groupId: string; board: string },
  page: PageRequest,
  effort: { maxQueries?: number } = {},
): Promise<Page<PointsStanding>> {
  return readPage(reader, page, {
    rows: leaderboardEntries.under(ids),
    rankField: 'count',
    ...effort,
    async load({ id, data }, docs) {
      const [visibleUser, membership] = await Promise.all([
        loadVisibleUser(docs, viewerId, id),
        docs.get(memberships.doc({ groupId: ids.groupId, userId: id })),
      ]);
      const isShown = visibleUser && membership?.status === 'member';
      return isShown ? { visibleUser, points: data.count } : undefined;
    },
    present: ({ visibleUser, points }) => ({ user: presentPerson(visibleUser), points }),
  });
}
