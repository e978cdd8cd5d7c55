// Building blocks for contracts.
import * as z from 'zod';
import { textLimits } from '../config';
import { isId } from './ids';
import { byteLength, findFlaw, jsonBytes, type Json, type JsonRules } from './json';

type WithDefault<Schema extends z.ZodType, Fallback> = z.ZodPipe<
  z.ZodOptional<z.ZodNullable<Schema>>,
  z.ZodType<NonNullable<z.output<Schema>> | Fallback>
>;

/** A field that may be left out. The web SDK sends `undefined` as `null`, so both mean absent. */
export function withDefault<Schema extends z.ZodType, const Fallback>(
  schema: Schema,
  fallback: Fallback,
): WithDefault<Schema, Fallback> {
  return schema.nullish().transform((value) => value ?? fallback);
}

export function optional<Schema extends z.ZodType>(schema: Schema): WithDefault<Schema, undefined> {
  return withDefault(schema, undefined);
}

export const id = z.string().refine(isId, 'is not a valid id');
export const time = z.iso.datetime();
export const version = z.int().nonnegative();

/** A field that a patch must not touch. */
export const serverOwned = z.never('is kept by the server and cannot be patched').optional();

let segmenter: Intl.Segmenter | undefined;

function hasMoreGraphemes(value: string, max: number): boolean {
  if (value.length <= max) return false;
  segmenter ??= new Intl.Segmenter();
  const graphemes = segmenter.segment(value)[Symbol.iterator]();
  for (let seen = 0; seen <= max; seen++) if (graphemes.next().done) return false;
  return true;
}

export function isBlank(value: string): boolean {
  return /^[\s\p{Default_Ignorable_Code_Point}\p{Cc}]*$/u.test(value);
}

/** Text, stored exactly as typed. */
export function text(maxGraphemes: number): z.ZodString {
  const maxBytes = maxGraphemes * textLimits.bytesPerGrapheme;
  return z
    .string()
    .refine((value) => byteLength(value) <= maxBytes, {
      error: `must be at most ${maxGraphemes} characters and ${maxBytes} bytes`,
      abort: true,
    })
    .refine((value) => value.isWellFormed(), 'is not valid Unicode')
    .refine(
      (value) => !hasMoreGraphemes(value, maxGraphemes),
      `must be at most ${maxGraphemes} characters`,
    );
}

export function filledText(maxGraphemes: number): z.ZodString {
  return text(maxGraphemes).refine((value) => !isBlank(value), 'must not be blank');
}

/** A name or title: one line, trimmed. */
export function label(maxGraphemes: number): z.ZodString {
  return filledText(maxGraphemes)
    .trim()
    .regex(/^[^\p{Cc}\u2028\u2029]*$/u, 'must be one line, without control characters');
}

export const httpsUrl = z
  .string()
  .refine((value) => byteLength(value) <= textLimits.urlBytes, {
    error: `must be at most ${textLimits.urlBytes} bytes`,
    abort: true,
  })
  .refine(
    (value) => /^https:\/\/[^\s\p{Cc}\p{Cs}]+$/iu.test(value) && URL.canParse(value),
    'must be an https URL',
  );

/** An array whose length is checked before its items, so that a huge one is refused quickly. */
export function arrayOf<Item extends z.ZodType>(
  item: Item,
  max: number,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  return z
    .custom<z.input<Item>[]>(
      (value) => !Array.isArray(value) || value.length <= max,
      `must have at most ${max} items`,
    )
    .pipe(z.array(item));
}

/** Free-form JSON within limits. */
export function json<Value extends Json = Json>(
  rules: JsonRules & { maxBytes: number },
): z.ZodType<Value, Value> {
  return z.custom<Value>().superRefine((value, context) => {
    const flaw = findFlaw(value, rules);
    if (flaw) context.addIssue({ code: 'custom', path: flaw.path, message: flaw.problem });
    else if (jsonBytes(value) > rules.maxBytes) {
      context.addIssue(`must be at most ${rules.maxBytes} bytes as JSON`);
    }
  });
}
