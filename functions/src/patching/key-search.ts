// Finds elements by key. An array that is searched often gets an index, which outlasts changes.
import { stepsTo, type Effort } from './effort';
import { hasKey, keysFor, type Key, type Step } from './path';
import { isContainer, isObject, type Container, type Json } from './value';

/** The positions of an array's elements by field, and then by that field's value. */
type Index = Map<string, Map<Json, number[]>>;

/** An element was removed (-1), inserted (1), or replaced or opened for changes (0). */
interface Change {
  at: number;
  shift: -1 | 0 | 1;
  element?: Json;
}

interface Searched {
  index?: Index;
  /** Since the index was made. */
  changes: Change[];
  /** Searching may take this many more steps before a new index is worth its price. */
  stepsLeft: number;
}

/** An index costs many searches, and most arrays are short or are asked once or twice. */
export const indexWhen = { searches: 8, length: 64 };

export class KeySearch {
  private readonly arrays = new WeakMap<Json[], Searched>();
  /** Elements searched, less members indexed: one huge element may pass through many arrays. */
  private credit = 0;

  constructor(private readonly effort: Effort = { steps: 0 }) {}

  /** As `keysFor`, provided that every change of the array has been noted. */
  keysFor(container: Container, step: Step): Key[] {
    const [key] = isObject(step) ? Object.entries(step) : [];
    if (!key || !Array.isArray(container)) return keysFor(container, step);

    const searched = this.searchedOf(container);
    const { index, changes } = searched;
    const found = index && follow(index.get(key[0])?.get(key[1]) ?? [], changes, key, container);
    const steps = stepsTo.compare * (changes.length + (found ? 0 : container.length));
    searched.stepsLeft -= steps;
    this.credit += steps;
    this.effort.steps += steps;
    return found ?? keysFor(container, step);
  }

  /** An element that will be changed in place is noted beforehand. */
  note(array: Json[], change: Change): void {
    const searched = this.arrays.get(array);
    if (!searched?.index) return;
    const last = searched.changes.at(-1);
    const isKnown = change.shift === 0 && change.at === last?.at && change.element === last.element;
    if (!isKnown) searched.changes.push(change);
  }

  private searchedOf(array: Json[]): Searched {
    const stepsLeft = indexWhen.searches * array.length;
    if (array.length < indexWhen.length) {
      this.arrays.delete(array);
      return { changes: [], stepsLeft };
    }
    let searched = this.arrays.get(array) ?? { changes: [], stepsLeft };
    if (searched.stepsLeft <= 0 && this.credit >= 0) {
      const { index, members } = indexOf(array);
      const steps = stepsTo.compare * array.length + stepsTo.index * members;
      this.credit -= members;
      this.effort.steps += steps;
      searched = { index, changes: [], stepsLeft: Math.max(stepsLeft, steps) };
    }
    this.arrays.set(array, searched);
    return searched;
  }
}

/** Of all fields at once, since each path may name another. */
function indexOf(array: Json[]): { index: Index; members: number } {
  const index: Index = new Map();
  let members = 0;
  array.forEach((element, at) => {
    if (!isObject(element)) return;
    for (const field of Object.keys(element)) {
      members++;
      const value = element[field];
      if (value === undefined || isContainer(value)) continue;
      let byValue = index.get(field);
      if (!byValue) index.set(field, (byValue = new Map<Json, number[]>()));
      if (!byValue.get(value)?.push(at)) byValue.set(value, [at]);
    }
  });
  return { index, members };
}

/** Where a key's elements are after the changes. `undefined` if there may be several to follow. */
function follow(
  indexed: number[],
  changes: Change[],
  [field, value]: [string, Json],
  array: Json[],
): number[] | undefined {
  // The index may date from the middle of a move that went on to take the field away.
  const fits = (at: number): boolean => hasKey(array[at], field, value);
  if (indexed.length > 1) {
    return changes.length === 0 && indexed.slice(0, 2).every(fits) ? indexed : undefined;
  }
  let place = indexed[0] ?? -1;
  for (const { at, shift, element } of changes) {
    if (place === at && shift < 1) place = -1;
    else if (place >= at) place += shift;
    if (!hasKey(element, field, value)) continue;
    if (place >= 0) return undefined;
    place = at;
  }
  return fits(place) ? [place] : [];
}
