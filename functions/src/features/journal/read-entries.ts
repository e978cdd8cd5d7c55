import { clockIn, decodeCursor, encodeCursor, invalidField, onDays } from '../../server';
import { readHandler, readPage, type Filter, type Row } from '../../server';
import { entries, type EntryDoc } from './collections';
import { journalContract, type JournalDay } from './contract';
import { journalLimits, journalSettings } from './limits';
import { presentEntry } from './present';
import { findState } from './states';

const orderBy: ['at', 'desc'] = ['at', 'desc'];

export const latestEntry = readHandler(journalContract.latest, async ({ store, userId }) => {
  const [latest] = await store.find(entries.under({ userId }), { orderBy, limit: 1 });
  return latest ? presentEntry(latest) : null;
});

export const listEntries = readHandler(journalContract.list, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: entries.under({ userId }),
    timeField: 'at',
    load: (row) => row,
    present: presentEntry,
  }),
);

export const listDays = readHandler(
  journalContract.days,
  async ({ store, userId }, { cursor, limit, ...range }) => {
    const rows = entries.under({ userId }, ...onDays('at', range));
    const after = cursor === undefined ? undefined : decodeCursor(cursor, rows);
    const clock = clockIn(range.timeZone);
    const days = new Map<string, Row<EntryDoc>[]>();
    const page = (last?: Row<EntryDoc>): { items: JournalDay[]; cursor: string | null } => ({
      items: [...days].map(([day, found]) => ({ day, entries: found.map(presentEntry) })),
      cursor: last ? encodeCursor({ value: last.data.at, path: last.path }) : null,
    });

    let read = 0;
    for await (const found of store.pages(rows, {
      orderBy,
      after,
      limit: Math.max(limit + 1, 20),
    })) {
      for (const row of found) {
        const { day } = clock(row.data.at);
        const isFull = read++ === journalLimits.entriesPerPage;
        if (isFull || (days.size === limit && !days.has(day))) {
          // The next page has that day whole, unless it fills a page by itself.
          if (days.size > 1) days.delete(day);
          return page([...days.values()].flat().at(-1));
        }
        days.set(day, [...(days.get(day) ?? []), row]);
      }
    }
    return page();
  },
);

export const countStates = readHandler(
  journalContract.totals,
  async ({ store, userId }, { states = journalSettings.states, ...range }) => {
    const { entriesPerTotal } = journalLimits;
    const inRange = onDays('at', range);
    const docs = store.atOneMoment();
    const count = (...filters: Filter<EntryDoc>[]): Promise<number> =>
      docs.count(entries.under({ userId }, ...filters, ...inRange), {
        orderBy,
        limit: entriesPerTotal + 1,
      });

    const all = await count();
    if (all > entriesPerTotal) {
      throw invalidField(['from'], `must be nearer: the range has over ${entriesPerTotal} entries`);
    }
    // One that the settings no longer list may still be on entries.
    const wanted = new Set(states.map((typed) => findState(typed) ?? typed));
    const totals = [...wanted].map(async (state) => ({
      state,
      count: all && (await count(['states', 'array-contains', state])),
    }));
    return { entries: all, totals: await Promise.all(totals) };
  },
);
