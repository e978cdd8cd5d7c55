// Takes one patch back out of data that has changed since: a three-way merge of the data before
// the patch, after it, and now.
import { align, anyIdOf } from './align';
import { applyPatch } from './apply';
import { diff } from './diff';
import { describePath } from './errors';
import type { Offset, PatchOperation } from './operations';
import { lookUp, pathOf, type Key, type Step } from './path';
import { isEqual, isObject, memberOf, setMember, type Json, type JsonObject } from './value';

/** Something that the patch did has been changed again. */
export class UndoConflict extends Error {
  readonly path: string;

  constructor(keys: Key[]) {
    const path = describePath(pathOf(keys.map(String)));
    super(`"${path}" has changed since`);
    this.path = path;
  }
}

interface Versions<Value> {
  before: Value;
  after: Value;
  now: Value;
}

/** The offsets of a patch, by their keys in `after`. */
interface OffsetTree {
  offset?: Offset;
  inner: Map<Key, OffsetTree>;
}

interface Place {
  /** The way here in `after`, and in `now`. */
  afterKeys: Key[];
  nowKeys: Key[];
  offsets: OffsetTree | undefined;
  /** Collects the places in `now` where an offset was subtracted. */
  subtracted: Set<string>;
}

/** Undoes, in `now`, what `patch` did to `before`. Returns the result, and its `diff` from `now`. */
export function undoPatch(
  before: Json,
  patch: PatchOperation[],
  now: Json,
): { data: Json; patch: PatchOperation[] | undefined } {
  const after = applyPatch(before, patch);
  const subtracted = new Set<string>();
  const root = { afterKeys: [], nowKeys: [], offsets: offsetsIn(after, patch), subtracted };
  const data = revert({ before, after, now }, root) ?? null;
  // So that the undo can be undone in its turn, whatever is added meanwhile.
  const isOffset = (path: Step[]): boolean =>
    subtracted.size > 0 && subtracted.has(JSON.stringify(lookUp(now, path).keys));
  return { data, patch: diff(now, data, { isOffset }) };
}

function offsetsIn(after: Json, patch: PatchOperation[]): OffsetTree {
  const root: OffsetTree = { inner: new Map() };
  for (const offset of patch.filter((operation) => operation.op === 'offset')) {
    const { keys, values } = lookUp(after, offset.path);
    if (values.length !== 1) continue;
    let tree = root;
    for (const key of keys) {
      const next = tree.inner.get(key) ?? { inner: new Map<Key, OffsetTree>() };
      tree.inner.set(key, next);
      tree = next;
    }
    tree.offset = offset;
  }
  return root;
}

function inside(
  { afterKeys, nowKeys, offsets, subtracted }: Place,
  afterKey: Key,
  nowKey = afterKey,
): Place {
  return {
    afterKeys: [...afterKeys, afterKey],
    nowKeys: [...nowKeys, nowKey],
    offsets: offsets?.inner.get(afterKey),
    subtracted,
  };
}

function revert(
  { before, after, now }: Versions<Json | undefined>,
  place: Place,
): Json | undefined {
  if (isEqual(before, after)) return now;
  if (isObject(before) && isObject(after) && isObject(now)) {
    return revertObject({ before, after, now }, place);
  }
  if (Array.isArray(before) && Array.isArray(after) && Array.isArray(now)) {
    return revertArray({ before, after, now }, place);
  }

  const offset = place.offsets?.offset;
  if (
    offset &&
    typeof before === 'number' &&
    typeof after === 'number' &&
    typeof now === 'number'
  ) {
    place.subtracted.add(JSON.stringify(place.nowKeys));
    const rest = now - (after - before);
    const isInBounds = rest >= (offset.min ?? -Infinity) && rest <= (offset.max ?? Infinity);
    if (now !== after && isInBounds && Number.isFinite(rest)) return rest;
  }
  if (isEqual(after, now)) return before;
  throw new UndoConflict(place.afterKeys);
}

function revertObject({ before, after, now }: Versions<JsonObject>, place: Place): JsonObject {
  const reverted = { ...now };
  for (const key of Object.keys({ ...before, ...after })) {
    const members = {
      before: memberOf(before, key),
      after: memberOf(after, key),
      now: memberOf(now, key),
    };
    setMember(reverted, key, revert(members, inside(place, key)));
  }
  return reverted;
}

function revertArray({ before, after, now }: Versions<Json[]>, place: Place): Json[] {
  const [back, forth] = [align(after, before), align(after, now)];
  /** What is left at each index of `now`. */
  const left: (Json | undefined)[] = [...now];
  /** By index in `before`: elements to put back, and the index in `now` of those that stay. */
  const returning = new Map(before.entries());
  const anchors = new Map<number, number>();

  for (const [at, element] of after.entries()) {
    const [was, is] = [back.places[at], forth.places[at]];
    const versions = { before: before[was ?? -1], after: element, now: now[is ?? -1] };
    const reverted = revert(versions, inside(place, at, is));
    const hasMoved = !back.inOrder.has(at);
    if (is !== undefined) left[is] = hasMoved ? undefined : reverted;
    if (was === undefined) continue;

    if (hasMoved && reverted !== undefined) returning.set(was, reverted);
    else returning.delete(was);
    if (!hasMoved && is !== undefined) anchors.set(was, is);
  }

  // Each returns behind the nearest element that was before it and has stayed.
  const leftIds = new Set(left.map((element) => anyIdOf(element ?? null)));
  const behind = new Map<number, Json[]>();
  let anchor = -1;
  for (const was of before.keys()) {
    anchor = anchors.get(was) ?? anchor;
    const element = returning.get(was);
    if (element === undefined) continue;
    const id = back.idOf(element);
    if (id !== undefined && leftIds.has(id)) throw new UndoConflict(place.afterKeys);
    if (!behind.get(anchor)?.push(element)) behind.set(anchor, [element]);
  }
  return [undefined, ...left].flatMap((element, at) => [
    ...(element === undefined ? [] : [element]),
    ...(behind.get(at - 1) ?? []),
  ]);
}
