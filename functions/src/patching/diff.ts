import { listLimits } from '../config';
import { align, type Alignment } from './align';
import type { PatchOperation } from './operations';
import { pathOf, type Step } from './path';
import { textBytes } from './size';
import { isEqual, isObject, memberOf, type Json, type JsonObject } from './value';

export interface DiffOptions {
  /** Whether the number at this path of `from` changes by an `offset`. */
  isOffset?: (path: Step[]) => boolean;
  /** Tests each element that is named by position, so that a shift fails the patch. */
  testPositions?: boolean;
}

type Operations = Generator<PatchOperation>;

/**
 * A patch that turns `from` into `to`, naming elements by their `id` where they have one. Returns
 * `undefined` as soon as it would be too long for a patch: paths can add up to far more than the data.
 */
export function diff(
  from: Json,
  to: Json,
  options: DiffOptions = {},
): PatchOperation[] | undefined {
  const patch: PatchOperation[] = [];
  let bytes = 1;
  for (const operation of diffValues(from, to, [], options)) {
    bytes += textBytes(JSON.stringify(operation)) + 1;
    if (patch.push(operation) > listLimits.operationsPerPatch || bytes > listLimits.patchBytes)
      return undefined;
  }
  return patch;
}

/** The patch to fall back on. It overwrites whatever else has changed. */
export function replacement(data: Json): PatchOperation[] {
  return [{ op: 'replace', path: '', value: data }];
}

function* diffValues(from: Json, to: Json, steps: Step[], options: DiffOptions): Operations {
  if (isEqual(from, to)) return;
  if (Array.isArray(from) && Array.isArray(to)) yield* diffArrays(from, to, steps, options);
  else if (isObject(from) && isObject(to)) yield* diffObjects(from, to, steps, options);
  else if (
    typeof from === 'number' &&
    typeof to === 'number' &&
    // Rounding can keep an offset from arriving.
    from + (to - from) === to &&
    options.isOffset?.(steps)
  ) {
    yield { op: 'offset', path: pathOf(steps), value: to - from };
  } else yield { op: 'replace', path: pathOf(steps), value: to };
}

function* diffObjects(
  from: JsonObject,
  to: JsonObject,
  steps: Step[],
  options: DiffOptions,
): Operations {
  for (const key of Object.keys(from)) {
    if (!Object.hasOwn(to, key)) yield { op: 'remove', path: pathOf([...steps, key]) };
  }
  for (const [key, value] of Object.entries(to)) {
    const earlier = memberOf(from, key);
    if (earlier === undefined) yield { op: 'add', path: pathOf([...steps, key]), value };
    else yield* diffValues(earlier, value, [...steps, key], options);
  }
}

function* diffArrays(from: Json[], to: Json[], steps: Step[], options: DiffOptions): Operations {
  const alignment = align(from, to);

  // From the end, so that a removal shifts none of the elements that are still to come.
  for (const [at, element] of [...from.entries()].reverse()) {
    const successor = to[alignment.places[at] ?? -1];
    if (isEqual(element, successor)) continue;

    const id = alignment.idOf(element);
    const inner = [...steps, id === undefined ? String(at) : { id }];
    const needsTest = id === undefined && options.testPositions;
    if (needsTest) yield { op: 'test', path: pathOf(inner), value: element };
    if (successor === undefined) yield { op: 'remove', path: pathOf(inner) };
    else
      yield* diffValues(
        element,
        successor,
        inner,
        needsTest ? { ...options, testPositions: false } : options,
      );
  }
  yield* (alignment.isKeyed ? placeByKey : placeByPosition)(to, steps, alignment);
}

function* placeByPosition(to: Json[], steps: Step[], { places }: Alignment): Operations {
  const kept = new Set(places);
  const lastKept = places.findLast((place) => place !== undefined) ?? -1;
  for (const [at, value] of to.entries()) {
    if (kept.has(at)) continue;
    yield { op: 'add', path: pathOf([...steps, at > lastKept ? '-' : String(at)]), value };
  }
}

/** Each new or moved element goes before the next one that stays, or else to the end. */
function* placeByKey(to: Json[], steps: Step[], { places, inOrder, idOf }: Alignment): Operations {
  const kept = new Set(places);
  const staying = new Set([...inOrder].map((at) => places[at]));
  const pathTo = (element: Json): Step[] => [...steps, { id: idOf(element) ?? null }];

  let unplaced: [number, Json][] = [];
  function* placeBefore(anchor: Json | undefined): Operations {
    for (const [at, value] of unplaced) {
      const from = pathTo(value);
      // Not `add`: two editors who add the same id must not end with it twice.
      if (!kept.has(at)) yield { op: 'upsert', path: from, value };
      if (anchor !== undefined) yield { op: 'moveBefore', from, path: pathTo(anchor) };
      else if (kept.has(at)) yield { op: 'move', from, path: pathOf([...steps, '-']) };
    }
    unplaced = [];
  }

  for (const [at, element] of to.entries()) {
    if (staying.has(at)) yield* placeBefore(element);
    else unplaced.push([at, element]);
  }
  yield* placeBefore(undefined);
}
