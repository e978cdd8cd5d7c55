// A checkpoint's snapshot is made in the background. That only adds a document which follows from
// the log, so it can be repeated, interrupted or late, and editors never wait for it.
import { defineJob } from '../../derive';
import type { Reader } from '../../platform/reader';
import { lists } from './collections';
import { loadBase, replay, snapshotDoc, toSnapshot, whyMissing, type ListState } from './log';

export interface Checkpoint {
  listId: string;
  version: number;
}

export const compaction = defineJob<Checkpoint>('lists.compact', async ({ tx }, checkpoint) => {
  const { listId, version } = checkpoint;
  // Locked, so that a deleted list gets no snapshot.
  if (await tx.get(lists.doc({ listId }))) {
    tx.set(snapshotDoc(listId, version), await toSnapshot(await rebuild(tx.unlocked, checkpoint)));
  }
  return null;
});

/** Replays the log from the last snapshot up to `baseUpTo`: by default, the one before this. */
export async function rebuild(
  reader: Reader,
  { listId, version }: Checkpoint,
  baseUpTo = version - 1,
): Promise<ListState> {
  const from = await loadBase(reader, listId, { upTo: baseUpTo });
  const state = await replay(reader, listId, { from, upTo: version });
  if (state.version < version) throw await whyMissing(reader, listId, state.version + 1);
  return state;
}
