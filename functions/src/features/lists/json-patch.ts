// JSON Patch (RFC 6902) plus `offset`. json-p3 edits the data. This adds what it lacks: strict
// paths, copies that share nothing with their source, limits, and errors that name the operation.
import { jsonpatch, JSONPointer } from 'json-p3';
import { listLimits } from '../../config';
import { digest } from '../../platform/digest';
import { excerpt } from '../../platform/errors';
import { findFlaw, isObject, jsonBytes, type Json } from '../../platform/json';
import { listTooLarge, patchFailed, type PatchOperation } from './contract';

/** An operation that doesn't apply to the data. */
class Mismatch extends Error {}

/** Changes `data` in place and returns the new root. After an error, discard `data`. */
export function applyPatch(data: Json, patch: PatchOperation[]): Json {
  let copiedBytes = 0;
  // Each copy can double the data, so copies are weighed before they are made.
  const copyOf = (value: Json): Json => {
    copiedBytes += measure(value);
    if (copiedBytes > listLimits.dataBytes) {
      throw listTooLarge(`patch: must copy at most ${listLimits.dataBytes} bytes`);
    }
    return structuredClone(value);
  };

  return patch.reduce((current, operation, index) => {
    try {
      return applyOperation(current, operation, copyOf);
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      const path = excerpt(operation.path);
      const message = `Operation ${index} (${operation.op} at "${path}"): ${error.message}.`;
      throw patchFailed(message, { index, path });
    }
  }, data);
}

export function requireWithinLimits(data: Json): void {
  if (measure(data) > listLimits.dataBytes) {
    throw listTooLarge(`patch: would make the list larger than ${listLimits.dataBytes} bytes`);
  }
}

function measure(value: Json): number {
  if (findFlaw(value, { maxDepth: listLimits.depth })) {
    throw listTooLarge(`patch: would nest the list more than ${listLimits.depth} levels deep`);
  }
  return jsonBytes(value);
}

function applyOperation(
  data: Json,
  operation: PatchOperation,
  copyOf: (value: Json) => Json,
): Json {
  const { path } = operation;
  switch (operation.op) {
    case 'add':
      return add(data, path, structuredClone(operation.value));
    case 'replace':
      valueAt(data, path);
      return edit(data, { op: 'replace', path, value: structuredClone(operation.value) });
    case 'remove':
      return remove(data, path);
    case 'copy':
      return add(data, path, copyOf(valueAt(data, operation.from)));
    case 'move': {
      const value = valueAt(data, operation.from);
      if (path === operation.from) return data;
      if (path.startsWith(`${operation.from}/`)) throw new Mismatch('it would move into itself');
      return add(remove(data, operation.from), path, value);
    }
    case 'test':
      if (!isEqual(valueAt(data, path), operation.value)) throw new Mismatch('the value differs');
      return data;
    case 'offset': {
      const current = valueAt(data, path);
      if (typeof current !== 'number') throw new Mismatch('the value is not a number');
      const value = current + operation.value;
      if (!Number.isFinite(value)) throw new Mismatch('the sum is too large');
      return edit(data, { op: 'replace', path, value });
    }
  }
}

function add(data: Json, path: string, value: Json): Json {
  if (path === '') return value;
  const cut = path.lastIndexOf('/');
  const parent = valueAt(data, path.slice(0, cut));
  const key = path.slice(cut + 1);
  if (Array.isArray(parent)) {
    const fits = key === '-' || (isIndex(key) && Number(key) <= parent.length);
    if (!fits) throw new Mismatch(`the array takes "-" or an index from 0 to ${parent.length}`);
  } else if (!isObject(parent)) {
    throw new Mismatch('the parent is neither an object nor an array');
  }
  return edit(data, { op: 'add', path, value });
}

function remove(data: Json, path: string): Json {
  if (path === '') throw new Mismatch('the whole value cannot be removed');
  valueAt(data, path);
  return edit(data, { op: 'remove', path });
}

function edit(data: Json, operation: jsonpatch.OpObject): Json {
  return jsonpatch.apply([operation], data) as Json;
}

/** Follows own keys and well-formed indices only. */
function valueAt(data: Json, path: string): Json {
  let value = data;
  for (const key of new JSONPointer(path).tokens) {
    let child: Json | undefined;
    if (Array.isArray(value)) child = isIndex(key) ? value[Number(key)] : undefined;
    else if (isObject(value)) child = Object.hasOwn(value, key) ? value[key] : undefined;
    if (child === undefined) throw new Mismatch(`there is nothing at "${excerpt(path)}"`);
    value = child;
  }
  return value;
}

function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}

function isEqual(actual: Json, expected: Json): boolean {
  // Midway through a patch, the data may be deeper than any value that can be sent, or encoded.
  return !findFlaw(actual, { maxDepth: listLimits.depth }) && digest(actual) === digest(expected);
}
