export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export type Scalar = null | boolean | number | string;
export type Container = Json[] | JsonObject;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isContainer(value: Json | undefined): value is Container {
  return typeof value === 'object' && value !== null;
}

/** A member of an object, never one that it inherits. */
export function memberOf(value: Json | undefined, key: string): Json | undefined {
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

/** Unlike an assignment, this treats `__proto__` as any other key. */
export function setMember(object: JsonObject, key: string, value: Json | undefined): void {
  if (value === undefined) Reflect.deleteProperty(object, key);
  else if (key !== '__proto__') object[key] = value;
  else {
    const plain = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, { ...plain, value });
  }
}

/** The order of keys doesn't count. Quick where the two share their parts. */
export function isEqual(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((element, at) => isEqual(element, b[at]));
  }
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], memberOf(b, key)))
  );
}
