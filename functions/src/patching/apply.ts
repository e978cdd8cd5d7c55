import { addIfAbsent, insertSorted, moveBeside, upsert } from './arrays';
import { Draft, type DraftOptions } from './draft';
import { PatchError, Problem } from './errors';
import { mergePatch } from './merge';
import type { Offset, PatchOperation, Path } from './operations';
import { stepsOf } from './path';
import { isEqual, type Json } from './value';

/**
 * Returns the patched data, or throws a `PatchError`. Neither argument is changed, and the result
 * shares parts with both. Every stored log is replayed by this, so its results must never change.
 */
export function applyPatch(data: Json, patch: PatchOperation[], options?: DraftOptions): Json {
  return applyTo(new Draft(data, options), patch);
}

/**
 * For a run of patches, which then copy and index each container once between them. Each result is
 * changed in place by the next patch, even by one that fails.
 */
export function applyTo(draft: Draft, patch: PatchOperation[]): Json {
  patch.forEach((operation, index) => {
    try {
      applyOperation(draft, operation);
    } catch (error) {
      throw error instanceof Problem ? new PatchError(error, index, operation) : error;
    }
  });
  return draft.data;
}

function applyOperation(draft: Draft, operation: PatchOperation): void {
  const { path } = operation;
  switch (operation.op) {
    case 'add':
      draft.insert(draft.slot(path), operation.value);
      break;
    case 'replace':
      draft.put(draft.filledSlot(path), operation.value);
      break;
    case 'remove':
      draft.remove(draft.filledSlot(path));
      break;
    case 'copy':
      copy(draft, operation.from, path);
      break;
    case 'move':
      move(draft, operation.from, path);
      break;
    case 'test':
      if (!isEqual(draft.read(path), operation.value)) throw new Problem('the value differs');
      break;
    case 'merge':
      merge(draft, path, operation.value);
      break;
    case 'offset':
      offset(draft, operation);
      break;
    case 'upsert':
      upsert(draft, path, operation.value);
      break;
    case 'addIfAbsent':
      addIfAbsent(draft, path, operation.value);
      break;
    case 'moveBefore':
      moveBeside(draft, operation.from, path, 'before');
      break;
    case 'moveAfter':
      moveBeside(draft, operation.from, path, 'after');
      break;
    case 'insertSorted':
      insertSorted(draft, operation);
      break;
    default:
      operation satisfies never;
      throw new Problem('there is no such operation');
  }
}

function copy(draft: Draft, from: Path, path: Path): void {
  // Before the slot is found, which may be inside the source.
  const value = draft.duplicate(draft.read(from));
  draft.insert(draft.slot(path), value);
}

/** As RFC 6902 says, `path` is followed after the removal. */
function move(draft: Draft, from: Path, path: Path): void {
  const source = draft.filledSlot(from);
  const [fromSteps, steps] = [stepsOf(from), stepsOf(path)];
  if (isEqual(fromSteps, steps.slice(0, fromSteps.length))) {
    if (steps.length > fromSteps.length) throw new Problem('it would move into itself');
    return;
  }
  draft.remove(source);
  draft.insert(draft.slot(path), source.value);
}

function merge(draft: Draft, path: Path, patch: Json): void {
  const slot = draft.filledSlot(path);
  const merged = mergePatch(slot.value, patch, (object) => draft.writable(object));
  draft.put(slot, merged);
}

function offset(draft: Draft, { path, value, min, max, orFail }: Offset): void {
  const slot = draft.filledSlot(path);
  if (typeof slot.value !== 'number') throw new Problem('the value is not a number');
  const sum = slot.value + value;
  const bounded = Math.min(Math.max(sum, min ?? -Infinity), max ?? Infinity);
  if (orFail && bounded !== sum) throw new Problem(`the sum would be ${sum}, past ${bounded}`);
  if (!Number.isFinite(bounded)) throw new Problem('the sum is too large');
  draft.put(slot, bounded);
}
