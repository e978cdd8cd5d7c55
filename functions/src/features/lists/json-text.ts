import * as z from 'zod';
import { mapJsonFields, mapResultFields } from '../../patching/json-text';
import { listLimits } from '../../patching/limits';
import { invalidField } from '../../platform/errors';
import { optional } from '../../platform/fields';
import type { Handler } from '../../platform/handler';
import { findFlaw } from '../../platform/json';
import { inputDepth } from '../../platform/limits';
import { parseInput } from '../../platform/parse-input';
import { needsJsonText } from './contract';

const flag = z.looseObject({ jsonText: optional(z.boolean()) });

/** Escapes such as `\u00e9` and indentation make the text longer than what is stored. */
const maxTextLength = 6 * Math.max(listLimits.dataBytes, listLimits.patchBytes);

/** Gives every handler the `jsonText` flag. They see and return plain values either way. */
export function withJsonText<Handlers extends Record<string, Handler>>(
  handlers: Handlers,
): Handlers {
  const wrap = ({ operation, run }: Handler): Handler => ({
    operation,
    async run(call) {
      const { jsonText, ...input } = parseInput(flag, call.input);
      if (!jsonText) return mapResultFields(await run({ ...call, input }), requireSendable);
      const result = await run({ ...call, input: mapJsonFields(input, parseText) });
      return mapResultFields(result, (value) => JSON.stringify(value));
    },
  });
  const wrapped = Object.entries(handlers).map(([op, handler]) => [op, wrap(handler)]);
  return Object.fromEntries(wrapped) as Handlers;
}

/** The web SDK sends `undefined` as `null`. */
const optionalFields = ['path', 'readOnly', 'writable'];

function parseText(text: unknown, field: string): unknown {
  if (text === null && optionalFields.includes(field)) return null;
  if (typeof text !== 'string')
    throw invalidField([field], 'must be JSON text, as jsonText is set');
  if (text.length > maxTextLength) {
    throw invalidField([field], `must be at most ${maxTextLength} characters of JSON text`);
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw invalidField([field], `is not JSON text: ${String(error).toWellFormed()}`);
  }
  const flaw = findFlaw(value, { maxDepth: inputDepth, anyText: true });
  if (flaw) throw invalidField([field, ...flaw.path], flaw.problem);
  return value;
}

/** The SDKs would fail on such a result, or drop a key without a word. */
function requireSendable(value: unknown): unknown {
  if (findFlaw(value, { maxDepth: Infinity })) throw needsJsonText();
  return value;
}
