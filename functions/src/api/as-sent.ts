type Path = (string | number)[];

/**
 * Prepares input for the SDK, which would send `undefined` as `null` (in a merge patch, a deletion)
 * and a Map as `{}`.
 */
export function asSent(
  value: unknown,
  invalid: (path: Path, problem: string) => Error,
  path: Path = [],
): unknown {
  const refuse = (problem: string): Error => invalid(path, problem);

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
    return Array.from(value, (member, at) => asSent(member ?? null, invalid, [...path, at]));
  if (Object.prototype.toString.call(value) !== '[object Object]')
    throw refuse('must be a JSON value');

  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(([key, member]) => [key, asSent(member, invalid, [...path, key])]),
  );
}
