// Patching on the device, with the server's own code and the errors that the server would give.
import { applyChecked } from '../../functions/src/patching/checked';
import { diff } from '../../functions/src/patching/diff';
import { PatchError } from '../../functions/src/patching/errors';
import { listLimits } from '../../functions/src/patching/limits';
import { isPath } from '../../functions/src/patching/path';
import { isContainer, isObject } from '../../functions/src/patching/value';
import type { Json, PatchOperation } from '../contracts';
import { encode } from '../encode';
import { HearthError, invalidField } from '../errors';

const numberFields = new Map([
  ['offset', ['value', 'min', 'max']],
  ['insertSorted', ['cap']],
]);

/** A private copy of a patch, sound enough to apply. The server checks the finer points. */
export function readPatch(input: unknown): PatchOperation[] {
  const patch = encode(input, ['patch']);
  if (!Array.isArray(patch)) throw invalidField('patch', 'must be an array');
  if (patch.length > listLimits.operationsPerPatch) {
    throw invalidField('patch', `must have at most ${listLimits.operationsPerPatch} items`);
  }
  for (const [at, operation] of (patch as unknown[]).entries()) {
    const fields = isObject(operation) ? operation : {};
    const { op, path, from, value } = fields;
    if (!isPath(path)) throw invalidField(`patch.${at}.path`, 'is not a path');
    if (typeof op !== 'string') throw invalidField(`patch.${at}.op`, 'must be a string');
    if (/^(move|copy)/.test(op)) {
      if (!isPath(from)) throw invalidField(`patch.${at}.from`, 'is not a path');
    } else if (op !== 'remove' && value === undefined) {
      throw invalidField(`patch.${at}.value`, 'is required');
    }
    const notNumber = numberFields.get(op)?.find((name) => typeof (fields[name] ?? 0) !== 'number');
    if (notNumber) throw invalidField(`patch.${at}.${notNumber}`, 'must be a number');
  }
  return patch as PatchOperation[];
}

export function patchBetween(
  before: Json,
  draft: unknown,
  { offsets }: { offsets: boolean },
): PatchOperation[] {
  const after = encode(draft, ['data']) as Json;
  const patch = diff(before, after, { isOffset: () => offsets, testPositions: true });
  if (patch) return patch;
  const { operationsPerPatch, patchBytes } = listLimits;
  throw invalidField(
    'patch',
    `must have at most ${operationsPerPatch} operations and ${patchBytes} bytes. Update in parts.`,
  );
}

/** The patched data, or the reason why the patch does not apply. */
export function tryPatch(data: Json, patch: PatchOperation[]): Json | HearthError {
  try {
    return applyChecked(data, patch);
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    const { kind, message, index, path } = error;
    return kind === 'limit'
      ? new HearthError('invalid-argument', 'list-too-large', message, { index, path })
      : new HearthError('failed-precondition', 'patch-failed', message, { index, path });
  }
}

/** Versions share their parts, so an app that changed one in place would corrupt the replica. */
export function frozen(value: Json): Json {
  if (isContainer(value) && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
