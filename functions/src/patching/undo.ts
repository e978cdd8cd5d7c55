// Takes one patch back out of data that has changed since: a three-way merge of the data before
// the patch, after it, and now.
import { Aligner } from './align';
import { applyPatch } from './apply';
import { diff } from './diff';
import { doubtfulPair } from './doubt';
import { describePath } from './errors';
import { Finder } from './finder';
import { keyFieldsOf, type KeyFields } from './identity';
import type { Offset, PatchOperation } from './operations';
import { pathOf, type Key, type Step } from './path';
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
  undoing: Undoing;
}

/** What all places share. */
interface Undoing {
  aligner: Aligner;
  keyFields: KeyFields;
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
  const [finder, keyFields, subtracted] = [new Finder(), keyFieldsOf(patch), new Set<string>()];
  const undoing = { aligner: new Aligner(), keyFields, subtracted };
  const root = { afterKeys: [], nowKeys: [], offsets: offsetsIn(after, patch, finder), undoing };
  const data = revert({ before, after, now }, root) ?? null;
  // So that the undo can be undone in its turn, whatever is added meanwhile.
  const isOffset = (path: Step[]): boolean =>
    subtracted.size > 0 && subtracted.has(JSON.stringify(finder.keysTo(now, path) ?? null));
  return { data, patch: diff(now, data, { isOffset, keyFields }) };
}

function offsetsIn(after: Json, patch: PatchOperation[], finder: Finder): OffsetTree | undefined {
  const root: OffsetTree = { inner: new Map() };
  for (const offset of patch.filter((operation) => operation.op === 'offset')) {
    const keys = finder.keysTo(after, offset.path);
    if (!keys) continue;
    let tree = root;
    for (const key of keys) {
      const next = tree.inner.get(key) ?? { inner: new Map<Key, OffsetTree>() };
      tree.inner.set(key, next);
      tree = next;
    }
    tree.offset = offset;
  }
  return root.offset || root.inner.size > 0 ? root : undefined;
}

function inside(
  { afterKeys, nowKeys, offsets, undoing }: Place,
  afterKey: Key,
  nowKey = afterKey,
): Place {
  return {
    afterKeys: [...afterKeys, afterKey],
    nowKeys: [...nowKeys, nowKey],
    offsets: offsets?.inner.get(afterKey),
    undoing,
  };
}

function revert(
  { before, after, now }: Versions<Json | undefined>,
  place: Place,
): Json | undefined {
  if (isEqual(before, after)) return now;
  if (!place.offsets && isEqual(after, now)) return before;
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
    place.undoing.subtracted.add(JSON.stringify(place.nowKeys));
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
  const { aligner, keyFields } = place.undoing;
  const fields = keyFields(place.afterKeys);
  const [back, forth] = [aligner.align(after, before, fields), aligner.align(after, now, fields)];
  /** What is left at each index of `now`. */
  const left: (Json | undefined)[] = [...now];
  /** By index in `after`: what the patch had found there, and what goes back to another place. */
  const changed = new Map<number, Json | undefined>();
  const movedBack = new Map<number, Json | undefined>();

  after.forEach((element, at) => {
    const earlier = before[back.places[at] ?? before.length];
    if (!isEqual(earlier, element)) changed.set(at, earlier);
    else if (!back.moved.has(at)) return;

    const is = forth.places[at];
    const versions = { before: earlier, after: element, now: now[is ?? now.length] };
    const reverted = revert(versions, inside(place, at, is));
    if (back.moved.has(at)) movedBack.set(at, reverted);
    if (is !== undefined) left[is] = back.moved.has(at) ? undefined : reverted;
  });
  const doubtful = doubtfulPair(after, now, forth, changed);
  if (doubtful !== undefined) throw new UndoConflict([...place.afterKeys, doubtful]);

  // Each returns behind the nearest element that was before it and has stayed.
  const [finder, staying] = [new Finder(), left.filter((element) => element !== undefined)];
  const behind = new Map<number, Json[]>();
  let anchor = -1;
  before.forEach((original, was) => {
    const at = back.origins[was];
    if (at !== undefined && !back.moved.has(at)) {
      anchor = forth.places[at] ?? anchor;
      return;
    }
    const element = at === undefined ? original : movedBack.get(at);
    if (element === undefined) return;
    const key = back.toKeys.get(was);
    if (key && finder.valuesAt(staying, [key]).length > 0) {
      throw new UndoConflict(place.afterKeys);
    }
    if (!behind.get(anchor)?.push(element)) behind.set(anchor, [element]);
  });

  const reverted = behind.get(-1) ?? [];
  left.forEach((element, at) => {
    if (element !== undefined) reverted.push(element);
    behind.get(at)?.forEach((returning) => reverted.push(returning));
  });
  return reverted;
}
