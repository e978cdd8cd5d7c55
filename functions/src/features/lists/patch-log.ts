// A list's data is its append-only log of patches, with a snapshot every so many versions.
import { listLimits } from '../../config';
import type { WriteContext } from '../../platform/handler';
import { byteLength, type Json } from '../../platform/json';
import type { Reader } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { patches, snapshots, versionKey } from './collections';
import type { PatchOperation } from './contract';
import { applyPatch, requireWithinLimits } from './json-patch';

export interface ListState {
  version: number;
  data: Json;
}

interface LoadedState extends ListState {
  /** What has been replayed on top of the last snapshot. */
  tail: { patches: number; bytes: number };
}

/** The newest state at or before `upTo`. Log entries never change, so this needs no locks. */
export async function loadState(
  reader: Reader,
  listId: string,
  upTo = Number.MAX_SAFE_INTEGER,
): Promise<LoadedState> {
  const [snapshot] = await reader.find(snapshots.under({ listId }, ['version', '<=', upTo]), {
    orderBy: ['version', 'desc'],
    limit: 1,
  });
  if (!snapshot) throw new Error(`List ${listId} has no snapshot.`);
  let state: LoadedState = {
    version: snapshot.data.version,
    data: JSON.parse(snapshot.data.data) as Json,
    tail: { patches: 0, bytes: 0 },
  };

  const limit = listLimits.patchesPerSnapshot;
  for (;;) {
    const tail = await reader.find(
      patches.under({ listId }, ['version', '>', state.version], ['version', '<=', upTo]),
      { orderBy: ['version', 'asc'], limit },
    );
    for (const { data: entry } of tail) {
      const data = applyPatch(state.data, JSON.parse(entry.patch) as PatchOperation[]);
      state = { version: entry.version, data, tail: grown(state.tail, entry.patch) };
    }
    // The tail is longer only if editors have just passed a snapshot, or the setting was lowered.
    if (tail.length < limit) return state;
  }
}

export async function loadVersion(reader: Reader, listId: string): Promise<number> {
  const [latest] = await reader.findIds(patches.under({ listId }), {
    orderBy: ['version', 'desc'],
    limit: 1,
  });
  return Number(latest?.id ?? 0);
}

/**
 * Appends a patch to the log and returns its version. If another editor took that version first,
 * the `create` fails, and the transaction runs again on the newer state.
 */
export function appendPatch(
  { tx, userId, now }: WriteContext,
  listId: string,
  state: LoadedState,
  patch: PatchOperation[],
): number {
  const data = applyPatch(state.data, patch);
  requireWithinLimits(data);

  const version = state.version + 1;
  const text = JSON.stringify(patch);
  tx.create(patches.doc({ listId, versionKey: versionKey(version) }), {
    version,
    patch: text,
    authorId: userId,
    createdAt: now,
  });
  const tail = grown(state.tail, text);
  if (
    tail.patches >= listLimits.patchesPerSnapshot ||
    tail.bytes >= listLimits.patchBytesPerSnapshot
  ) {
    saveSnapshot(tx, listId, { version, data });
  }
  return version;
}

function grown(tail: LoadedState['tail'], patch: string): LoadedState['tail'] {
  return { patches: tail.patches + 1, bytes: tail.bytes + byteLength(patch) };
}

export function saveSnapshot(tx: Transaction, listId: string, { version, data }: ListState): void {
  const doc = snapshots.doc({ listId, versionKey: versionKey(version) });
  tx.create(doc, { version, data: JSON.stringify(data) });
}
