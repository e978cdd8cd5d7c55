import { isObject, memberOf, setMember, type Json, type JsonObject } from './value';

/**
 * JSON Merge Patch (RFC 7396). Keys are always literal, never paths. `writable` gives the version of
 * an object that may be changed: by default a copy, so that `target` stays as it was.
 */
export function mergePatch(
  target: unknown,
  patch: unknown,
  writable = (object: JsonObject): JsonObject => ({ ...object }),
): Json {
  if (!isObject(patch)) return patch as Json;

  const merged = writable(isObject(target) ? (target as JsonObject) : {});
  for (const [key, value] of Object.entries(patch)) {
    const member = value === null ? undefined : mergePatch(memberOf(merged, key), value, writable);
    setMember(merged, key, member);
  }
  return merged;
}
