import { isObject } from '../patching/value';
export { isObject, type Json, type JsonObject } from '../patching/value';

export function byteLength(text: string): number {
  return Buffer.byteLength(text);
}

export function jsonBytes(value: unknown): number {
  return byteLength(JSON.stringify(value));
}

/**
 * Keys that the callable protocol cannot carry. The SDKs throw on `@type`, drop `__proto__`, and
 * call `hasOwnProperty`. Stored, one of them would break every client that loads it.
 */
const protocolKeys = new Set(['@type', '__proto__', 'hasOwnProperty']);

function keyProblem(key: string): string | undefined {
  if (protocolKeys.has(key))
    return 'is a key that the callable protocol reserves (lists take it with jsonText)';
  return key.isWellFormed() ? undefined : 'is not valid Unicode';
}

export interface JsonFlaw {
  path: (string | number)[];
  problem: string;
}

export interface JsonRules {
  maxDepth: number;
  /** Takes every key and string, for a value that is stored and sent as JSON text. */
  anyText?: boolean;
  /** A further rule, asked of each value inside an object (by key) or an array (by index). */
  memberProblem?: (key: string | number, value: unknown) => string | undefined;
  /** Marks objects that are accepted whole. */
  isOpaque?: (value: object) => boolean;
}

/** Finds the first part of a value that breaks the rules. Never descends past `maxDepth`. */
export function findFlaw(value: unknown, rules: JsonRules, depth = 0): JsonFlaw | undefined {
  if (typeof value === 'string' && rules.anyText) return undefined;
  if (typeof value !== 'object') {
    const problem = scalarProblem(value);
    return problem === undefined ? undefined : { path: [], problem };
  }
  if (value === null || rules.isOpaque?.(value)) return undefined;
  if (depth === rules.maxDepth) {
    return { path: [], problem: `nests more than ${rules.maxDepth} levels deep` };
  }

  const members = Array.isArray(value) ? (value as unknown[]).entries() : Object.entries(value);
  for (const [key, member] of members) {
    const problem =
      (typeof key === 'string' && !rules.anyText ? keyProblem(key) : undefined) ??
      rules.memberProblem?.(key, member);
    if (problem !== undefined) return { path: [key], problem };
    const flaw = findFlaw(member, rules, depth + 1);
    if (flaw) return { path: [key, ...flaw.path], problem: flaw.problem };
  }
  return undefined;
}

function scalarProblem(value: unknown): string | undefined {
  switch (typeof value) {
    case 'boolean':
      return undefined;
    case 'string':
      return value.isWellFormed() ? undefined : 'is not valid Unicode';
    case 'number':
      return Number.isFinite(value) ? undefined : 'must be a finite number';
    default:
      return value === undefined ? 'is required' : 'must be a JSON value';
  }
}

/** The value of a dotted field. */
export function valueAt(data: unknown, field: string): unknown {
  return field.split('.').reduce((value, key) => (isObject(value) ? value[key] : undefined), data);
}
