// Whether an element without a key is still the one that a patch changed. Its position proves
// little: it may have been replaced since, or its neighbours may have shifted and changed.
import type { Alignment, Gap } from './align';
import { isContainer, isEqual, isObject, memberOf, type Json } from './value';

/** By index in `after`, what each element that the patch changed was before. */
type Changed = Map<number, Json | undefined>;

/** The index in `after` of a changed element that `alignment` may have paired with another. */
export function doubtfulPair(
  after: Json[],
  now: Json[],
  alignment: Alignment,
  changed: Changed,
): number | undefined {
  const { places, origins, fromKeys, toKeys, gaps } = alignment;
  const keyless: Changed = new Map([...changed].filter(([at]) => !fromKeys.has(at)));

  for (const gap of gaps) {
    const at = doubtfulIn(gap, after, now, keyless);
    if (at !== undefined) return at;
  }

  // A look-alike has turned up elsewhere, but it may as well have been changed where it was.
  if (after.length !== now.length) return undefined;
  for (const [at, earlier] of keyless) {
    if (places[at] === at || origins[at] !== undefined || toKeys.has(at)) continue;
    if (isAlike(earlier, after[at], now[at])) return at;
  }
  return undefined;
}

/** A pair holds if the two agree in what the patch left alone, and none other in the gap does. */
function doubtfulIn(
  { fromStart, toStart, length }: Gap,
  after: Json[],
  now: Json[],
  changed: Changed,
): number | undefined {
  const [olds, news] = [
    after.slice(fromStart, fromStart + length),
    now.slice(toStart, toStart + length),
  ];
  const suspects = [...olds.keys()].filter((n) => changed.has(fromStart + n));
  if (suspects.length === 0) return undefined;

  const ignored = new Set(
    suspects.flatMap((n) => changedFields(changed.get(fromStart + n), olds[n])),
  );
  const counts = new Map<string, number>();
  for (const element of [...olds, ...news]) {
    const outline = outlineOf(element, ignored);
    counts.set(outline, (counts.get(outline) ?? 0) + 1);
  }
  const doubtful = suspects.find(
    (n) =>
      !isAlike(changed.get(fromStart + n), olds[n], news[n]) ||
      counts.get(outlineOf(olds[n], ignored)) !== 2,
  );
  return doubtful === undefined ? undefined : fromStart + doubtful;
}

function isAlike(
  before: Json | undefined,
  after: Json | undefined,
  now: Json | undefined,
): boolean {
  const ignored = new Set(changedFields(before, after));
  return outlineOf(after, ignored) === outlineOf(now, ignored);
}

function changedFields(before: Json | undefined, after: Json | undefined): string[] {
  if (!isObject(before) || !isObject(after)) return [];
  const fields = Object.keys({ ...before, ...after });
  return fields.filter((field) => !isEqual(memberOf(before, field), memberOf(after, field)));
}

/** What there is to know an element by: an object's plain fields, or else just its type. */
function outlineOf(element: Json | undefined, ignored: Set<string>): string {
  if (!isObject(element)) return typeof element;
  const fields = Object.keys(element).filter(
    (one) => !ignored.has(one) && !isContainer(element[one]),
  );
  return JSON.stringify(fields.sort().map((field) => [field, element[field]]));
}
