import { arrayOf, chosenTime, defineError, groupErrors, id, localDay } from '../../server';
import { nameShapes, operation, optional, pageInput, pageOf, person } from '../../server';
import { filledText, time, timeZone, withDefault, z } from '../../server';
import { journalLimits } from './limits';

export const entryNotFound = defineError('not-found', 'entry-not-found', 'No such journal entry.');

const entry = z.object({
  id: z.string(),
  states: z.array(z.string()),
  at: time,
  groupId: z.string().nullable(),
  createdAt: time,
});
const journalDay = z.object({ day: z.string(), entries: z.array(entry) });
const sharedEntry = entry.extend({ user: person });

export type JournalEntry = z.output<typeof entry>;
export type JournalDay = z.output<typeof journalDay>;
export type SharedJournalEntry = z.output<typeof sharedEntry>;

nameShapes({ JournalEntry: entry, JournalDay: journalDay, SharedJournalEntry: sharedEntry });

const states = arrayOf(filledText(100), journalLimits.statesPerEntry);
const ofEntry = z.strictObject({ entryId: id });
const ofDays = z.strictObject({ from: localDay, to: localDay, timeZone });

export const journalContract = {
  states: operation(() => ({
    summary: 'Lists the states that an entry can have.',
    input: z.strictObject({}),
    output: z.object({ states: z.array(z.string()) }),
    errors: [],
  })),
  add: operation(() => ({
    summary: 'Logs my states, now or at another time. With a group, its members see the entry.',
    input: z.strictObject({ states, at: optional(chosenTime), groupId: optional(id) }),
    output: entry,
    errors: groupErrors,
  })),
  edit: operation(() => ({
    summary: 'Changes an entry. A groupId of null makes it private.',
    input: ofEntry.extend({
      patch: z.strictObject({
        states: optional(states),
        at: optional(chosenTime),
        groupId: id.nullish(),
      }),
    }),
    output: entry,
    errors: [entryNotFound, ...groupErrors],
  })),
  delete: operation(() => ({
    summary: 'Deletes an entry.',
    input: ofEntry,
    output: z.object({}),
    errors: [entryNotFound],
  })),
  latest: operation(() => ({
    summary: 'Gets my entry with the latest time, or null if I have none.',
    input: z.strictObject({}),
    output: entry.nullable(),
    errors: [],
  })),
  list: operation(() => ({
    summary: 'Lists my entries, the latest first.',
    input: z.strictObject(pageInput),
    output: pageOf(entry),
    errors: [],
  })),
  days: operation(() => ({
    summary: 'Lists my entries by their day in a time zone, the latest first.',
    input: ofDays.extend(pageInput),
    output: pageOf(journalDay),
    errors: [],
  })),
  totals: operation(() => ({
    summary: 'Counts my entries in a range of days, and those with each state.',
    input: ofDays.extend({ states: optional(states) }),
    output: z.object({
      entries: z.int(),
      totals: z.array(z.object({ state: z.string(), count: z.int() })),
    }),
    errors: [],
  })),
  group: operation(() => ({
    summary: "Gives a group's members the entries that were shared for a day, the earliest first.",
    input: z.strictObject({
      groupId: id,
      day: localDay,
      timeZone,
      cursor: pageInput.cursor,
      limit: withDefault(z.int().min(1).max(100), 100),
    }),
    output: z.object({
      morning: z.array(sharedEntry),
      afternoon: z.array(sharedEntry),
      evening: z.array(sharedEntry),
      cursor: z.string().nullable(),
    }),
    errors: groupErrors,
  })),
};
