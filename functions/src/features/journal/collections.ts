// Nothing is derived. An entry has one instant, and days are worked out as it is read, so they are
// right in any time zone.
import { collection, index, indexAcross, type Timestamp } from '../../server';

export interface EntryDoc {
  states: string[];
  at: Timestamp;
  /** Absent unless it is shared: private entries then stay out of the groups' index. */
  groupId?: string;
  createdAt: Timestamp;
}

export const entries = collection('users/{userId}/journal/{entryId}').of<EntryDoc>();

export const journalIndexes = [
  index(entries, 'at desc'),
  index(entries, 'states contains', 'at desc'),
  indexAcross(entries, 'groupId', 'at'),
];
