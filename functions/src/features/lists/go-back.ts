// Going back, as a new version. What either reads of the past is read once, however often it races.
import { applyChecked } from '../../patching/checked';
import { diff, replacement } from '../../patching/diff';
import { PatchError } from '../../patching/errors';
import { listLimits } from '../../patching/limits';
import type { PatchOperation } from '../../patching/operations';
import { UndoConflict, undoPatch } from '../../patching/undo';
import type { Json } from '../../platform/json';
import { onEdit } from './commit';
import { alreadyUndone, listsContract, undoConflict, versionNotFound } from './contract';
import { entryDoc, operationsOf, type ListState } from './log';

export const restoreList = onEdit(listsContract.restore, ({ version }, load) => {
  let earlier: ListState | undefined;
  return {
    bytes: listLimits.patchBytes,
    async plan({ data }) {
      earlier ??= await load(version);
      return { patch: fitting(data, diff(data, earlier.data), earlier.data), restores: version };
    },
  };
});

export const undoChange = onEdit(listsContract.undo, ({ listId, version }, load) => {
  let before: ListState | undefined;
  return {
    // It writes the undone entry too.
    bytes: 2 * listLimits.patchBytes,
    async plan({ data }, tx) {
      const doc = entryDoc(listId, version);
      const entry = await tx.peek(doc);
      if (!entry) throw versionNotFound(`version: no patch has made version ${version}.`);
      // Undoing an offset would apply any number of times.
      if (entry.undoneBy !== undefined) {
        const details = { version: entry.undoneBy };
        throw alreadyUndone(`Version ${version} was undone by version ${entry.undoneBy}.`, details);
      }

      before ??= await load(version - 1);
      return {
        patch: inverseOf(before.data, operationsOf(entry), data),
        undoes: version,
        onAccept(undoneBy) {
          tx.set(doc, { ...entry, undoneBy });
        },
      };
    },
  };
});

function inverseOf(before: Json, patch: PatchOperation[], now: Json): PatchOperation[] {
  try {
    const undone = undoPatch(before, patch, now);
    return fitting(now, undone.patch, undone.data);
  } catch (error) {
    if (!(error instanceof UndoConflict)) throw error;
    const message = `That patch cannot be undone: ${error.message}.`;
    throw undoConflict(message.toWellFormed(), { path: error.path.toWellFormed() });
  }
}

/** The patch, or a replacement of the whole data where the patch would pass a limit. */
function fitting(data: Json, patch: PatchOperation[] | undefined, result: Json): PatchOperation[] {
  if (!patch) return replacement(result);
  try {
    applyChecked(data, patch);
    return patch;
  } catch (error) {
    if (error instanceof PatchError && error.kind === 'limit') return replacement(result);
    throw error;
  }
}
