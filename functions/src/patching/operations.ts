// The patch language: JSON Patch (RFC 6902), with paths by key and operations that commute.
import type { Json, Scalar } from './value';

/** Picks the element of an array that has this value in this field, as in `{ id: 'iron' }`. */
export type Selector = Record<string, Scalar>;

/** A JSON Pointer such as `/items/0/done`, or steps such as `['items', { id: 'iron' }, 'done']`. */
export type Path = string | (string | number | Selector)[];

export interface Offset {
  op: 'offset';
  path: Path;
  value: number;
  min?: number | null;
  max?: number | null;
  /** Refuses a sum past `min` or `max`, instead of stopping at it. */
  orFail?: boolean | null;
}

export interface InsertSorted {
  op: 'insertSorted';
  path: Path;
  value: Json;
  /** The field to sort by. Without it, the elements themselves are compared. */
  by?: string | null;
  order?: 'asc' | 'desc' | null;
  /** Elements past this many are dropped from the end. */
  cap?: number | null;
}

export type PatchOperation =
  | { op: 'add' | 'replace' | 'test' | 'merge' | 'upsert' | 'addIfAbsent'; path: Path; value: Json }
  | { op: 'remove'; path: Path }
  | { op: 'move' | 'copy' | 'moveBefore' | 'moveAfter'; from: Path; path: Path }
  | Offset
  | InsertSorted;
