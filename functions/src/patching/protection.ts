// What an editor may not change. It judges a patch's result, which leaves no way around: not a
// parent's path, a move or a shifted index.
import { Draft } from './draft';
import { Finder } from './finder';
import type { Path } from './operations';
import { stepsOf, type Step } from './path';
import { isEqual, isObject, memberOf, setMember, type Json } from './value';

export interface Protection {
  readOnly: Path[];
  /** Exceptions. Each opens the read-only paths that it starts with, and none that is longer. */
  writable: Path[];
}

export const unprotected: Protection = { readOnly: [], writable: [] };

export interface Guard {
  path: Path;
  allows: (result: Json) => boolean;
}

/** A guard for each read-only path, which compares results with `data`. */
export function guardsOf(data: Json, { readOnly, writable }: Protection): Guard[] {
  const finder = new Finder();
  const exceptions = writable.map(stepsOf);
  return readOnly.flatMap((path) => {
    const steps = stepsOf(path);
    const inside = exceptions
      .filter((exception) => isEqual(exception.slice(0, steps.length), steps))
      .map((exception) => exception.slice(steps.length));
    if (inside.some((rest) => rest.length === 0)) return [];

    const kept = finder.valuesAt(data, path);
    const allows = (result: Json): boolean => {
      const found = finder.valuesAt(result, path);
      if (isEqual(kept, found)) return true;
      const [before, after] = [soleOf(kept), soleOf(found)];
      if (inside.length === 0 || before === undefined || after === undefined) return false;
      return isEqual(before, takeBack(finder, { before, after }, inside));
    };
    return [{ path, allows }];
  });
}

function soleOf(values: Json[]): Json | undefined {
  return values.length === 1 ? values[0] : undefined;
}

/**
 * `after` without its changes at these paths. An object's field may come and go. An array's element
 * must keep its place, since anything else changes the array around it.
 */
function takeBack(
  finder: Finder,
  { before, after }: { before: Json; after: Json },
  paths: Step[][],
): Json {
  const draft = new Draft(after);
  for (const steps of paths) {
    const parentSteps = steps.slice(0, -1);
    const parent = soleOf(finder.valuesAt(before, parentSteps));
    const name = steps.at(-1);
    const isField = isObject(parent) && typeof name === 'string';
    const anchor = isField ? parentSteps : steps;
    const keys = finder.keysTo(before, anchor);
    if (!keys || !isEqual(keys, finder.keysTo(after, anchor))) continue;

    if (!isField) {
      draft.put(draft.slot(keys), soleOf(finder.valuesAt(before, keys)) ?? null);
    } else if (isObject(draft.read(keys))) {
      const object = draft.slot([...keys, name]).parent;
      if (!Array.isArray(object)) setMember(object, name, memberOf(parent, name));
    }
  }
  return draft.data;
}
