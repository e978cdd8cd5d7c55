import { clockIn, hasGroupPermission, loadVisibleUser, onDays, presentPerson } from '../../server';
import { readHandler, readPage, requireGroupPermission } from '../../server';
import { entries } from './collections';
import { journalContract, type SharedJournalEntry } from './contract';
import { partsOfDay } from './limits';
import { presentEntry } from './present';

/** For members alone, even in an open group. Someone who leaves takes their entries along. */
export const groupDay = readHandler(
  journalContract.group,
  async ({ store, userId: viewerId }, { groupId, day, timeZone, ...page }) => {
    const reader = store.remembering();
    const onThatDay = onDays('at', { from: day, to: day, timeZone });
    await requireGroupPermission(reader, viewerId, groupId, 'write');

    const clock = clockIn(timeZone);
    const { items, cursor } = await readPage(reader, page, {
      rows: entries.all(['groupId', '==', groupId], ...onThatDay),
      timeField: 'at',
      oldestFirst: true,
      async load(row, docs) {
        // The query also meets other apps' collections of this name.
        if (!entries.contains(row.path)) return undefined;
        const { userId } = entries.idsOf(row.path);
        const [author, isMember] = await Promise.all([
          loadVisibleUser(docs, viewerId, userId),
          hasGroupPermission(docs, userId, groupId, 'write'),
        ]);
        return author && isMember ? { row, author } : undefined;
      },
      present: ({ row, author }) => ({
        hour: clock(row.data.at).hour,
        entry: { ...presentEntry(row), user: presentPerson(author) },
      }),
    });

    const between = (start: number, end: number): SharedJournalEntry[] =>
      items.filter(({ hour }) => hour >= start && hour < end).map(({ entry }) => entry);
    const { afternoon, evening } = partsOfDay;
    return {
      morning: between(0, afternoon),
      afternoon: between(afternoon, evening),
      evening: between(evening, 24),
      cursor,
    };
  },
);
