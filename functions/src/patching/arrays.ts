// The operations that change an array without naming a position.
import type { Draft, Slot } from './draft';
import { stepsTo } from './effort';
import { Problem } from './errors';
import type { InsertSorted, Path } from './operations';
import { keysFor } from './path';
import { isContainer, isObject, memberOf, type Json } from './value';

export function upsert(draft: Draft, path: Path, value: Json): void {
  const slot = draft.slot(path);
  const array = keyedArrayOf(slot, value);
  if (slot.value === undefined) draft.insertAt(array, array.length, value);
  else draft.put(slot, value);
}

export function addIfAbsent(draft: Draft, path: Path, value: Json): void {
  const slot = draft.slot(path);
  const { parent, step } = slot;
  if (!Array.isArray(parent)) {
    if (slot.value === undefined) draft.insert(slot, value);
  } else if (step === '-' && !isContainer(value)) {
    draft.pass(parent, stepsTo.compare);
    if (!parent.includes(value)) draft.insertAt(parent, parent.length, value);
  } else {
    const array = keyedArrayOf(slot, value);
    if (slot.value === undefined) draft.insertAt(array, array.length, value);
  }
}

function keyedArrayOf({ parent, step }: Slot, value: Json): Json[] {
  if (!Array.isArray(parent) || !isObject(step)) {
    throw new Problem('the path must end in the key of an element, such as {"id":"a"}');
  }
  // Otherwise the next such operation would not find it, and add it again.
  if (keysFor([value], step).length === 0) throw new Problem('the value lacks the key in the path');
  return parent;
}

/** Both paths mean what they meant before the move. */
export function moveBeside(draft: Draft, from: Path, path: Path, side: 'before' | 'after'): void {
  const source = draft.filledSlot(from);
  const { parent, key, ancestors } = draft.filledSlot(path);
  if (!Array.isArray(parent)) throw new Problem('the path must name an element of an array');
  // Not `source.value`: finding the target may have replaced it with a copy.
  const value = draft.read(from);
  if (isContainer(value) && ancestors.includes(value)) {
    throw new Problem('it would move into itself');
  }
  const isSameArray = source.parent === parent;
  if (isSameArray && source.key === key) return;

  draft.remove(source);
  const at = Number(key) - Number(isSameArray && source.key < key);
  draft.insert({ parent, key: side === 'before' ? at : at + 1 }, value);
}

/** The new element goes after those that tie with it. */
export function insertSorted(draft: Draft, { path, value, by, order, cap }: InsertSorted): void {
  const slot = draft.filledSlot(path);
  if (!Array.isArray(slot.value)) throw new Problem('the value is not an array');
  const array = draft.writable(slot.value);
  draft.put(slot, array);
  draft.pass(array, stepsTo.rank);

  const rankOf = (element: Json): Json | undefined =>
    typeof by === 'string' ? memberOf(element, by) : element;
  const rank = rankOf(value);
  if (typeof rank !== 'number' && typeof rank !== 'string') {
    throw new Problem('the new element has no number or string to sort by');
  }
  const next = array.findIndex((element) => {
    const other = rankOf(element) as typeof rank;
    if (typeof other !== typeof rank)
      throw new Problem(`an element has no ${typeof rank} to sort by`);
    return order === 'desc' ? other < rank : other > rank;
  });
  draft.insertAt(array, next < 0 ? array.length : next, value);
  draft.truncate(array, cap ?? array.length);
}
