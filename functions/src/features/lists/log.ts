// A list's truth is its append-only log of patches. Entries are never changed or pruned, so reading
// them takes no locks, and a state that was once right stays right for its version.
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { Timestamp } from 'firebase-admin/firestore';
import { applyTo } from '../../patching/apply';
import { Draft } from '../../patching/draft';
import type { PatchOperation } from '../../patching/operations';
import type { Doc, Filter } from '../../platform/collection';
import { DamagedData } from '../../platform/errors';
import { versionKey } from '../../platform/ids';
import type { Json } from '../../platform/json';
import type { Reader, Row } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import {
  checkpoints,
  lists,
  patches,
  snapshots,
  type PatchDoc,
  type SnapshotDoc,
} from './collections';
import { listNotFound } from './contract';
import { listLog } from './limits';

/** Its data is shared with other versions, so it is never changed in place. */
export interface ListState extends Pick<SnapshotDoc, 'version' | 'logBytes' | 'createdAt'> {
  data: Json;
  /** The work that it took to get here from the last checkpoint that this instance knows of. */
  steps?: number;
}

export const newest = Number.MAX_SAFE_INTEGER;

export function entryDoc(listId: string, version: number): Doc<PatchDoc> {
  return patches.doc({ listId, versionKey: versionKey(version) });
}

export function snapshotDoc(listId: string, version: number): Doc<SnapshotDoc> {
  return snapshots.doc({ listId, versionKey: versionKey(version) });
}

export function operationsOf({ patch }: PatchDoc): PatchOperation[] {
  return JSON.parse(patch) as PatchOperation[];
}

export function stateAfter(
  state: ListState,
  { version, bytes, createdAt }: PatchDoc,
  { data, steps }: Pick<ListState, 'data' | 'steps'>,
): ListState {
  return { version, data, createdAt, steps, logBytes: state.logBytes + bytes };
}

export function isCostlyToReach({ steps = 0 }: ListState): boolean {
  return steps >= listLog.stepsPerSnapshot;
}

/** Needs no lock on the list: a checkpoint that comes after its deletion removes itself. */
export function addCheckpoint(tx: Transaction, listId: string, state: ListState): ListState {
  const { version } = state;
  tx.set(checkpoints.doc({ listId, versionKey: versionKey(version) }), { version });
  return { ...state, steps: 0 };
}

export async function toSnapshot(state: ListState): Promise<SnapshotDoc> {
  const { version, logBytes, createdAt } = state;
  const data = await promisify(gzip)(JSON.stringify(state.data));
  return { version, logBytes, createdAt, data, bytes: data.length };
}

export async function fromSnapshot(snapshot: SnapshotDoc): Promise<ListState> {
  const { version, logBytes, createdAt } = snapshot;
  try {
    const text = (await promisify(gunzip)(snapshot.data)).toString();
    return { version, logBytes, createdAt, data: JSON.parse(text) as Json };
  } catch (cause) {
    throw new DamagedData(`The snapshot of version ${version} is unreadable.`, { cause });
  }
}

/** The state to replay from: the last snapshot up to a version, unless `known` is as recent. */
export async function loadBase(
  reader: Reader,
  listId: string,
  { upTo, known }: { upTo: number; known?: ListState },
): Promise<ListState> {
  const [snapshot] = await reader.find(
    snapshots.under({ listId }, ['version', '>', known?.version ?? -1], ['version', '<=', upTo]),
    { orderBy: ['version', 'desc'], limit: 1 },
  );
  if (snapshot) return fromSnapshot(snapshot.data);
  if (!known) throw await whyMissing(reader, listId, 0);
  return known;
}

/** Applies up to one page of the log, and says whether that was all up to `upTo`. */
export async function replayPage(
  reader: Reader,
  listId: string,
  { from, upTo }: { from: ListState; upTo: number },
): Promise<{ state: ListState; isDone: boolean }> {
  if (from.version === upTo) return { state: from, isDone: true };
  const limit = listLog.patchesPerSnapshot;
  const rows = await reader.find(
    patches.under({ listId }, ['version', '>', from.version], ['version', '<=', upTo]),
    { orderBy: ['version', 'asc'], limit },
  );

  const effort = { steps: from.steps ?? 0 };
  const draft = new Draft(from.data, { effort, sharesCopies: true });
  let state = from;
  for (const entry of await withoutGaps(reader, listId, from.version, rows)) {
    try {
      const data = applyTo(draft, operationsOf(entry));
      state = stateAfter(state, entry, { data, steps: effort.steps });
    } catch (cause) {
      throw new DamagedData(`Version ${entry.version} of list ${listId} does not apply.`, {
        cause,
      });
    }
  }
  return { state, isDone: rows.length < limit };
}

/** The emulator's queries can see part of a commit, so a gap counts only if a read by id confirms it. */
async function withoutGaps(
  reader: Reader,
  listId: string,
  after: number,
  rows: Row<PatchDoc>[],
): Promise<PatchDoc[]> {
  const entries: PatchDoc[] = [];
  let version = after;
  for (const { data: found } of rows) {
    do {
      version++;
      const entry = found.version === version ? found : await reader.get(entryDoc(listId, version));
      if (entry?.version !== version) throw await whyMissing(reader, listId, version);
      entries.push(entry);
    } while (version < found.version);
  }
  return entries;
}

/** The state at `upTo`, or the newest if the log ends sooner. */
export async function replay(
  reader: Reader,
  listId: string,
  { from, upTo }: { from: ListState; upTo: number },
): Promise<ListState> {
  let page = { state: from, isDone: false };
  while (!page.isDone) page = await replayPage(reader, listId, { from: page.state, upTo });
  return page.state;
}

/** The version that was the newest at a time, or is now. */
export async function loadVersion(reader: Reader, listId: string, at?: Timestamp): Promise<number> {
  const filters: Filter<PatchDoc>[] = at ? [['createdAt', '<=', at]] : [];
  const [latest] = await reader.findIds(patches.under({ listId }, ...filters), {
    orderBy: ['createdAt', 'desc'],
    limit: 1,
  });
  return Number(latest?.id ?? 0);
}

/** A reader that holds no lock can meet a list that is being deleted. */
export async function whyMissing(reader: Reader, listId: string, version: number): Promise<Error> {
  if (!(await reader.get(lists.doc({ listId })))) return listNotFound();
  return new DamagedData(`Version ${version} of list ${listId} is missing from its log.`);
}
