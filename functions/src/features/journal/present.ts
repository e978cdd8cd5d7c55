import { isoTime } from '../../server';
import type { EntryDoc } from './collections';
import type { JournalEntry } from './contract';

export function presentEntry({ id, data }: { id: string; data: EntryDoc }): JournalEntry {
  const { states, at, groupId = null, createdAt } = data;
  return { id, states, at: isoTime(at), groupId, createdAt: isoTime(createdAt) };
}
