import { mapJsonFields, mapResultFields } from '../functions/src/patching/json-text';
import { invalidField } from './errors';

/**
 * Prepares input for the SDK, which would send `undefined` as `null` (in a merge patch, a deletion)
 * and a Map as `{}`.
 */
export function encode(value: unknown, path: (string | number)[] = []): unknown {
  const refuse = (problem: string): Error => invalidField(path.join('.') || 'input', problem);

  if (typeof value === 'number' && !Number.isFinite(value)) throw refuse('must be a finite number');
  if (['bigint', 'function', 'symbol'].includes(typeof value)) throw refuse('must be a JSON value');
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw refuse('is not a valid date');
    return value.toISOString();
  }
  // Far past the server's limit. It stops a cycle.
  if (path.length > 200) throw refuse('nests too deep');
  if (Array.isArray(value))
    return Array.from(value, (member, at) => encode(member ?? null, [...path, at]));
  if (Object.prototype.toString.call(value) !== '[object Object]')
    throw refuse('must be a JSON value');

  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(([key, member]) => [key, encode(member, [...path, key])]),
  );
}

/** Lets a lists call carry keys that the callable protocol reserves, such as `@type`. */
export function asJsonText(message: unknown): unknown {
  const texts = mapJsonFields(message, (value) => JSON.stringify(value));
  return { ...(texts as object), jsonText: true };
}

export function fromJsonText(result: unknown): unknown {
  return mapResultFields(result, (text) => JSON.parse(text as string));
}
