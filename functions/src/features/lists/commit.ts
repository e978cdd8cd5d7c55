// How patches reach the log. A commit locks the list and its editors' memberships for reading, and
// `create`s the next entries. The loser of a race reads the tail and validates its patches again.
import type { z } from 'zod';
import { applyChecked } from '../../patching/checked';
import { PatchError } from '../../patching/errors';
import type { PatchOperation } from '../../patching/operations';
import { unprotected, type Protection } from '../../patching/protection';
import { CommitBatcher, type BatchAttempt, type BatchedWrite } from '../../platform/commit-batcher';
import type { Operation } from '../../platform/contract';
import { invalidField, requireVersion } from '../../platform/errors';
import type { Handler, WriteContext } from '../../platform/handler';
import { byteLength } from '../../platform/json';
import { latest } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { admitWrite } from '../../platform/write';
import { loadAccess } from './access';
import type { PatchDoc } from './collections';
import { listNotFound, listTooLarge, notEditor, patchFailed, pathReadOnly } from './contract';
import { listLog } from './limits';
import { addCheckpoint, entryDoc, isCostlyToReach, stateAfter, type ListState } from './log';
import { pathsFor } from './member-paths';
import { RecentLists } from './recent-lists';

interface Change extends Pick<PatchDoc, 'restores' | 'undoes'> {
  patch: PatchOperation[];
  /** Further writes, once the patch has passed. */
  onAccept?: (version: number) => void;
}

/** Says what to append after `state`. It runs again after each lost race. */
export type Plan = (state: ListState, tx: Transaction) => Change | Promise<Change>;

interface EditInput {
  listId: string;
  ifVersion: number | undefined;
}

interface Edit extends BatchedWrite {
  input: EditInput;
  plan: Plan;
}

class EditBatcher extends CommitBatcher<Edit> {}

/** An operation that makes the next version. `bytes` is the most that it can add to a commit. */
export function onEdit<Op extends Operation<z.ZodType<EditInput>>>(
  operation: Op,
  propose: (
    input: z.output<Op['input']>,
    load: (version: number) => Promise<ListState>,
  ) => { plan: Plan; bytes: number },
): Handler<Op> {
  return {
    operation,
    async run(call) {
      const write = await admitWrite(call, operation);
      const { input } = write;
      // A refusal after the write would leave it in the batch.
      if (call.server?.id !== undefined) throw invalidField(['id'], 'an edit has no id of its own');
      const recent = call.instance.own(RecentLists);
      const load = (version: number): Promise<ListState> =>
        recent.load(call.store, input.listId, version);
      const edit = { ...write, ...propose(input, load) };
      return call.instance
        .own(EditBatcher)
        .commit(input.listId, edit, (tx, edits) => open(tx, recent, input.listId, edits));
    },
  };
}

async function open(
  tx: Transaction,
  recent: RecentLists,
  listId: string,
  edits: Edit[],
): Promise<BatchAttempt<Edit>> {
  const userIds = [...new Set(edits.map(({ call }) => call.userId))];
  const [caughtUp, ...found] = await Promise.all([
    recent.catchUp(tx.unlocked, listId),
    // Locked, so that no patch lands after a revocation has returned.
    ...userIds.map((userId) => loadAccess(tx, listId, userId)),
  ]);
  let state = caughtUp;

  return {
    async write(context, edit) {
      const access = found[userIds.indexOf(context.userId)];
      if (!access) throw listNotFound();
      const { role } = access.member;
      if (role === 'viewer') throw notEditor();

      state ??= await recent.load(edit.call.store, listId);
      requireVersion(state.version, edit.input.ifVersion);
      const change = await edit.plan(state, tx);
      const protection = role === 'owner' ? unprotected : pathsFor(access.list, access.member);
      const result = applyOrRefuse(state, change.patch, protection);
      state = append(context, { listId, state, change, result });
      return { version: state.version };
    },
    onCommit() {
      if (state) recent.remember(listId, state);
    },
  };
}

const refusals = { mismatch: patchFailed, limit: listTooLarge, 'read-only': pathReadOnly };

type Result = Pick<ListState, 'data' | 'steps'>;

function applyOrRefuse(
  state: ListState,
  patch: PatchOperation[],
  { readOnly, writable }: Protection,
): Result {
  const effort = { steps: state.steps ?? 0 };
  try {
    const data = applyChecked(state.data, patch, readOnly, { writable, effort });
    return { data, steps: effort.steps };
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    const { kind, message, index, path } = error;
    throw refusals[kind](message.toWellFormed(), { index, path: path.toWellFormed() });
  }
}

function append(
  { tx, userId, requestId, now }: WriteContext & { requestId: string },
  {
    listId,
    state,
    change,
    result,
  }: { listId: string; state: ListState; change: Change; result: Result },
): ListState {
  const { patch, onAccept, ...origin } = change;
  const version = state.version + 1;
  const text = JSON.stringify(patch);
  const entry = {
    ...origin,
    version,
    patch: text,
    bytes: byteLength(text),
    authorId: userId,
    requestId,
    createdAt: latest(now, state.createdAt),
  };
  const next = stateAfter(state, entry, result);

  tx.create(entryDoc(listId, version), entry);
  onAccept?.(version);
  return needsSnapshot(state, next) ? addCheckpoint(tx, listId, next) : next;
}

function needsSnapshot(before: ListState, after: ListState): boolean {
  const stretchOf = ({ logBytes }: ListState): number =>
    Math.floor(logBytes / listLog.patchBytesPerSnapshot);
  return (
    after.version % listLog.patchesPerSnapshot === 0 ||
    stretchOf(after) > stretchOf(before) ||
    isCostlyToReach(after)
  );
}
