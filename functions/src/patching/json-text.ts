// The callable protocol can't carry every JSON value. With `jsonText: true`, the fields of a lists
// call and of its result that hold the user's JSON travel as text instead.
import { isObject } from './value';

const jsonFields = ['data', 'patch', 'path', 'readOnly', 'writable'];

/** Converts those fields of a message. */
export function mapJsonFields(
  message: unknown,
  convert: (value: unknown, field: string) => unknown,
): unknown {
  if (!isObject(message)) return message;
  const mapped = { ...message };
  for (const field of jsonFields) {
    if (message[field] !== undefined) mapped[field] = convert(message[field], field);
  }
  return mapped;
}

/** `mapJsonFields` for a result, which may be a page. */
export function mapResultFields(
  result: unknown,
  convert: (value: unknown, field: string) => unknown,
): unknown {
  if (!isObject(result) || !Array.isArray(result.items)) return mapJsonFields(result, convert);
  return { ...result, items: result.items.map((item) => mapJsonFields(item, convert)) };
}
