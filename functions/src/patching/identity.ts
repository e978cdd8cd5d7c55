// What tells an element of an array from the others: its `id`, or a key that a patch has used.
import type { PatchOperation, Selector } from './operations';
import { stepsOf, type Key, type Step } from './path';
import { isContainer, isObject, memberOf, type Json } from './value';

export type Id = string | number;

export function idOf(element: Json | undefined, field = 'id'): Id | undefined {
  const id = memberOf(element, field);
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** The ids of a value and of all its parts. */
export function idsWithin(value: Json, ids = new Set<Id>()): Set<Id> {
  if (!isContainer(value)) return ids;
  const id = idOf(value);
  if (id !== undefined) ids.add(id);
  for (const member of Object.values(value)) idsWithin(member, ids);
  return ids;
}

/** Where each id is: an index, or `null` if several elements share it. */
export function indexById(array: Json[], field = 'id'): Map<Id, number | null> {
  const indices = new Map<Id, number | null>();
  array.forEach((element, at) => {
    const id = idOf(element, field);
    if (id !== undefined) indices.set(id, indices.has(id) ? null : at);
  });
  return indices;
}

export interface Identities {
  /** By index in either version, the key that fits this element and no other in both. */
  fromKeys: Map<number, Selector>;
  toKeys: Map<number, Selector>;
  /** For an element with a key, from its index in `from` to that in `to`. */
  partners: Map<number, number>;
}

/** Names each element by the first of `fields` that can. */
export function identify(from: Json[], to: Json[], fields: string[]): Identities {
  const identities: Identities = { fromKeys: new Map(), toKeys: new Map(), partners: new Map() };
  const { fromKeys, toKeys, partners } = identities;
  for (const field of fields) {
    const [inFrom, inTo] = [indexById(from, field), indexById(to, field)];
    for (const id of [...inFrom.keys(), ...inTo.keys()]) {
      const [was, is] = [inFrom.get(id), inTo.get(id)];
      if (was === null || is === null || fromKeys.has(was ?? -1) || toKeys.has(is ?? -1)) continue;
      const key = { [field]: id };
      if (was !== undefined) fromKeys.set(was, key);
      if (is !== undefined) toKeys.set(is, key);
      if (was !== undefined && is !== undefined) partners.set(was, is);
    }
  }
  return identities;
}

/** The fields that may name the elements of the array at a path, best first. */
export type KeyFields = (path: (Step | Key)[]) => string[];

interface FieldTree {
  fields: Set<string>;
  inner: Map<string, FieldTree>;
}

/** Each costs a pass over the array. */
const fieldsPerArray = 4;

/** `id`, and then the fields by which a patch picks elements. */
export function keyFieldsOf(patch: PatchOperation[]): KeyFields {
  const newTree = (): FieldTree => ({ fields: new Set(['id']), inner: new Map() });
  const root = newTree();
  for (const path of patch.flatMap((one) => ('from' in one ? [one.from, one.path] : [one.path]))) {
    // A pointer has no keys.
    if (typeof path === 'string') continue;
    let tree = root;
    for (const step of stepsOf(path)) {
      for (const field of isObject(step) ? Object.keys(step) : []) {
        if (tree.fields.size < fieldsPerArray && idOf(step, field) !== undefined)
          tree.fields.add(field);
      }
      const next = tree.inner.get(branchOf(step)) ?? newTree();
      tree.inner.set(branchOf(step), next);
      tree = next;
    }
  }
  return (path) => {
    let tree: FieldTree | undefined = root;
    for (const step of path) tree = tree?.inner.get(branchOf(step));
    return [...(tree?.fields ?? ['id'])];
  };
}

/** Positions shift, so all the elements of an array share a branch. */
function branchOf(step: Step | Key): string {
  return typeof step === 'string' && !/^\d+$/.test(step) ? step : '-';
}
