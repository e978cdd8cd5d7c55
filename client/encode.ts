import { asSent } from '../functions/src/api/as-sent';
import { mapJsonFields, mapResultFields } from '../functions/src/patching/json-text';
import { invalidField } from './errors';

export function encode(value: unknown, at: (string | number)[] = []): unknown {
  return asSent(value, (path, problem) => invalidField(path.join('.') || 'input', problem), at);
}

/** Lets a lists call carry keys that the callable protocol reserves, such as `@type`. */
export function asJsonText(message: unknown): unknown {
  const texts = mapJsonFields(message, (value) => JSON.stringify(value));
  return { ...(texts as object), jsonText: true };
}

export function fromJsonText(result: unknown): unknown {
  return mapResultFields(result, (text) => JSON.parse(text as string));
}
