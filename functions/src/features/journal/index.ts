import { defineFeature, onlyWith, owned } from '../../server';
import { entries, journalIndexes } from './collections';
import { journalContract } from './contract';
import { groupDay } from './group-day';
import { journalLimits } from './limits';
import { countStates, latestEntry, listDays, listEntries } from './read-entries';
import { listStates } from './states';
import { addEntry, deleteEntry, editEntry } from './write-entry';

export default defineFeature(journalContract, {
  name: 'journal',
  summary: "A log of each user's states, such as hunger or mood, private or shared with a group.",
  handlers: {
    states: listStates,
    add: addEntry,
    edit: editEntry,
    delete: deleteEntry,
    latest: latestEntry,
    list: listEntries,
    days: listDays,
    totals: countStates,
    group: onlyWith('groups', groupDay),
  },
  collections: [entries],
  personalData: [owned(entries, (userId) => entries.under({ userId }))],
  indexes: journalIndexes,
  limits: { journalLimits },
});
