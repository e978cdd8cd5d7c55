// Which elements of two versions of an array are the same element.
import diffSequences from '@jest/diff-sequences';
import { memberOf, type Json } from './value';

export type Id = string | number;

export interface Alignment {
  /** For each element of `from`, its index in `to`, unless it is gone. */
  places: (number | undefined)[];
  /** The indices in `from` of elements that keep their order. The others have moved or gone. */
  inOrder: Set<number>;
  /** An element's `id`, unless it shares that with another. */
  idOf: (element: Json) => Id | undefined;
  /** Every element has an id. Only then are moves told from a removal and an addition. */
  isKeyed: boolean;
}

export function align(from: Json[], to: Json[]): Alignment {
  const shared = new Set([...sharedIds(from), ...sharedIds(to)]);
  const idOf = (element: Json): Id | undefined => {
    const id = anyIdOf(element);
    return id === undefined || shared.has(id) ? undefined : id;
  };
  const hasId = (element: Json | undefined): boolean => idOf(element ?? null) !== undefined;
  const nameOf = (element: Json): string =>
    hasId(element) ? `#${JSON.stringify(idOf(element))}` : JSON.stringify(element);

  const [fromNames, toNames] = [from.map(nameOf), to.map(nameOf)];
  const pairs = commonPairs(fromNames, toNames);
  const isKeyed = from.every(hasId) && to.every(hasId);
  if (isKeyed) {
    const indices = new Map(toNames.map((name, at) => [name, at]));
    const places = fromNames.map((name) => indices.get(name));
    return { places, inOrder: new Set(pairs.keys()), idOf, isKeyed };
  }

  // As many elements in the same gap count as changed, not as replaced.
  let [fromStart, toStart] = [0, 0];
  for (const [fromEnd, toEnd] of [...pairs, [from.length, to.length] as const]) {
    const shift = toStart - fromStart;
    for (let at = fromStart; toEnd - fromEnd === shift && at < fromEnd; at++) {
      if (!hasId(from[at]) && !hasId(to[at + shift])) pairs.set(at, at + shift);
    }
    [fromStart, toStart] = [fromEnd + 1, toEnd + 1];
  }
  const places = from.map((_, at) => pairs.get(at));
  return { places, inOrder: new Set(pairs.keys()), idOf, isKeyed };
}

export function anyIdOf(element: Json): Id | undefined {
  const id = memberOf(element, 'id');
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

function sharedIds(array: Json[]): Id[] {
  const seen = new Set<Id>();
  return array.flatMap((element) => {
    const id = anyIdOf(element);
    if (id === undefined) return [];
    if (seen.has(id)) return [id];
    seen.add(id);
    return [];
  });
}

/** Arrays with little in common would take quadratic time. Fewer pairs only make a longer diff. */
const comparisonsPerElement = 200;

class TooDifferent extends Error {}

/** Equal names in the same order, by index: as many as possible, and unshifted if that is as good. */
function commonPairs(from: string[], to: string[]): Map<number, number> {
  const unshifted = new Map(from.flatMap((name, at) => (name === to[at] ? [[at, at]] : [])));
  const pairs = new Map<number, number>();
  let comparisonsLeft = comparisonsPerElement * (from.length + to.length);
  const isCommon = (fromAt: number, toAt: number): boolean => {
    if (comparisonsLeft-- < 0) throw new TooDifferent();
    return from[fromAt] === to[toAt];
  };
  try {
    diffSequences(from.length, to.length, isCommon, (length, fromAt, toAt) => {
      for (let n = 0; n < length; n++) pairs.set(fromAt + n, toAt + n);
    });
  } catch (error) {
    if (!(error instanceof TooDifferent)) throw error;
  }
  return pairs.size > unshifted.size ? pairs : unshifted;
}
