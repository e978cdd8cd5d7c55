// Building blocks for contracts.
import * as z from 'zod';
import { normalizeLink } from '../text/links';
import { hasVisibleText, withoutHiddenText } from '../text/names';
import { isE164, normalizePhone } from '../text/phones';
import { lacksOffset, toRfc3339 } from '../text/times';
import { isWebUrl, normalizeUrl, unwrapUrl } from '../text/urls';
import { isId } from './ids';
import {
  byteLength,
  findFlaw,
  isObject,
  jsonBytes,
  type Json,
  type JsonObject,
  type JsonRules,
} from './json';
import { textLimits } from './limits';
import { noted } from './schema-notes';

type WithDefault<Schema extends z.ZodType, Fallback> = z.ZodPipe<
  z.ZodOptional<z.ZodNullable<Schema>>,
  z.ZodType<NonNullable<z.output<Schema>> | Fallback>
>;

/** A field that may be left out. The web SDK sends `undefined` as `null`, so both mean absent. */
export function withDefault<Schema extends z.ZodType, const Fallback>(
  schema: Schema,
  fallback: Fallback,
): WithDefault<Schema, Fallback> {
  const field = schema.nullish().transform((value) => value ?? fallback);
  return fallback === undefined || fallback === null
    ? field
    : noted(field, { 'x-default': fallback });
}

export function optional<Schema extends z.ZodType>(schema: Schema): WithDefault<Schema, undefined> {
  return withDefault(schema, undefined);
}

export const id = z.string().refine(isId, 'is not a valid id');
export const time = z.iso.datetime();

/** A time in a usual form of ISO 8601 that says its offset from UTC. */
export const typedTime = z
  .string()
  .overwrite(toRfc3339)
  .check(
    z.iso.datetime({
      offset: true,
      abort: true,
      error: ({ input }) =>
        lacksOffset(String(input))
          ? 'needs a time of day with its offset from UTC, such as 2040-01-01T18:00+02:00, or with Z for UTC'
          : 'must be an ISO 8601 time, such as 2040-01-01T18:00:00+02:00',
    }),
  );

/** A time that a user chooses. It is stored in UTC. */
export const chosenTime = typedTime
  .refine(isSoundTime, 'must lie between the years 1970 and 2999')
  .overwrite((typed) => (isSoundTime(typed) ? new Date(typed).toISOString() : typed));

/** A date, or a time that stands for its date in UTC. */
export const day = noted(z.string(), { description: 'A date or a time' })
  .overwrite(toRfc3339)
  .overwrite((typed) => (z.iso.date().safeParse(typed).success ? `${typed}T00:00:00Z` : typed))
  .pipe(chosenTime)
  .transform((iso) => iso.slice(0, 10));

/** A date, or a time that stands for its date in a time zone that comes with it. See `onDays`. */
export const localDay = noted(z.string(), { description: 'A date or a time' })
  .overwrite(toRfc3339)
  .refine(
    (typed) => day.safeParse(typed).success,
    'must be a date such as 2030-01-31, or a time with its offset, from 1970 to 2999',
  );

/** `undefined` if it is none. Intl also takes abbreviations, and reads BST as Bangladesh's. */
function ianaZone(typed: string): string | undefined {
  if (!/^(UTC|GMT|[a-z]+\/[\w/+-]{1,60})$/i.test(typed)) return undefined;
  try {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: typed }).resolvedOptions();
    // For some zones it gives an older name.
    return timeZone.toLowerCase() === typed.toLowerCase() ? timeZone : typed;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const timeZone = z
  .string()
  .refine(ianaZone, 'must be an IANA time zone, such as Europe/Lisbon')
  .overwrite((typed) => ianaZone(typed) ?? typed);

function isSoundTime(iso: string): boolean {
  return Date.parse(iso) >= 0 && Date.parse(iso) < Date.UTC(3000, 0);
}

export const version = z.int().nonnegative();

/** A field that a patch must not touch. */
export const serverOwned = z.never('is kept by the server and cannot be patched').optional();

let segmenter: Intl.Segmenter | undefined;

/**
 * Where the character after the first `count` starts, if there is one. It goes by pieces, because
 * Node 20 copies the whole text for each character.
 */
function endOfGraphemes(value: string, count: number): number | undefined {
  if (value.length <= count) return undefined;
  segmenter ??= new Intl.Segmenter();
  for (let start = 0, seen = 0, size = 256; ;) {
    const isLast = start + size >= value.length;
    // Never between the halves of a surrogate pair.
    const end = start + size + Number((value.codePointAt(start + size - 1) ?? 0) > 0xffff);
    const starts = Array.from(
      segmenter.segment(value.slice(start, end)),
      ({ index }) => start + index,
    );
    if (seen + starts.length > count || isLast) return starts[count - seen];
    // The piece may have cut its last character short, so that one starts the next.
    size = starts.length === 1 ? size * 2 : 256;
    seen += starts.length - 1;
    start = starts.at(-1) ?? start;
  }
}

/** Its first characters. It never splits one. */
export function shortened(value: string, maxGraphemes: number): string {
  const end = endOfGraphemes(value, maxGraphemes);
  return end === undefined ? value : `${value.slice(0, end)}…`;
}

export function isBlank(value: string): boolean {
  return /^[\s\p{Default_Ignorable_Code_Point}\p{Cc}]*$/u.test(value);
}

/** Text, stored exactly as typed. */
export function text(
  maxGraphemes: number,
  maxBytes = Math.min(maxGraphemes * textLimits.bytesPerGrapheme, textLimits.bytes),
): z.ZodString {
  return noted(z.string(), { description: `Up to ${maxGraphemes} characters` })
    .refine((value) => byteLength(value) <= maxBytes, {
      error: `must be at most ${maxGraphemes} characters and ${maxBytes} bytes`,
      abort: true,
    })
    .refine((value) => value.isWellFormed(), 'is not valid Unicode')
    .refine(
      (value) => endOfGraphemes(value, maxGraphemes) === undefined,
      `must be at most ${maxGraphemes} characters`,
    );
}

export function filledText(maxGraphemes: number, maxBytes?: number): z.ZodString {
  return text(maxGraphemes, maxBytes).refine((value) => !isBlank(value), 'must not be blank');
}

/** A name or title: one line, trimmed, and without controls that could make it deceive. */
export function label(maxGraphemes: number): z.ZodString {
  return text(maxGraphemes)
    .overwrite(withoutHiddenText)
    .refine(hasVisibleText, 'must not be blank')
    .regex(/^[^\p{Cc}\u2028\u2029]*$/u, 'must be one line, without control characters');
}

/** A name or title in a result. An earlier release stored them with their hidden controls. */
export const storedLabel = z.string().overwrite(withoutHiddenText);

/** An escape counts as the byte that it stands for, so that what fits still does once normalised. */
function fitsUrlLimit(url: string): boolean {
  const { urlBytes } = textLimits;
  return url.length <= 3 * urlBytes && byteLength(url.replace(/%[\da-f]{2}/gi, '%')) <= urlBytes;
}

function pastedUrl(description: string, scheme: RegExp): z.ZodString {
  return noted(z.string(), { description: `An ${description}` })
    .refine(fitsUrlLimit, { error: `must be at most ${textLimits.urlBytes} bytes`, abort: true })
    .overwrite(unwrapUrl)
    .refine((url) => scheme.test(url) && isWebUrl(url), `must be an ${description}`);
}

/** An address to store. */
export const httpsUrl = pastedUrl('https URL', /^https:/i).overwrite(normalizeUrl);
/** An address to look up. */
export const webUrl = pastedUrl('http or https URL', /^https?:/i);

/** In a result. An earlier release stored addresses as they were typed. */
export const storedUrl = z.string().overwrite(normalizeUrl);
export const storedLink = z.string().overwrite(normalizeLink);

export const phoneNumber = z
  .string()
  .refine((typed) => typed.length <= 100, { error: 'is too long for a phone number', abort: true })
  .overwrite(normalizePhone)
  .refine(isE164, 'must be a number with its country code, such as +1 650 555 0100');

/** Checks a size before `schema` looks at the contents, so that a huge value is refused quickly. */
function sized<Schema extends z.ZodType>(
  schema: Schema,
  fits: (value: unknown) => boolean,
  problem: string,
): z.ZodType<z.output<Schema>, z.input<Schema>> {
  const checked = z.preprocess((value, context) => {
    if (!fits(value)) context.addIssue(problem);
    return value;
  }, schema);
  return checked as z.ZodType<z.output<Schema>, z.input<Schema>>;
}

export function arrayOf<Item extends z.ZodType>(
  item: Item,
  max: number,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  return sized(
    noted(z.array(item), { maxItems: max }),
    (value) => !Array.isArray(value) || value.length <= max,
    `must have at most ${max} items`,
  );
}

/** A map of up to `max` entries, which a refusal calls `what`. */
export function mapOf<Entries extends z.ZodType>(
  entries: Entries,
  max: number,
  what: string,
): z.ZodType<z.output<Entries>, z.input<Entries>> {
  return sized(
    noted(entries, { maxProperties: max }),
    (value) => !isObject(value) || Object.keys(value).length <= max,
    `must have at most ${max} ${what}`,
  );
}

/** A free-form object in a result. It was checked when it was stored. */
export const storedObject = noted(z.custom<JsonObject>(), { type: 'object' });

/** Free-form JSON within limits. */
export function json<Value extends Json = Json>(
  rules: JsonRules & { maxBytes: number },
): z.ZodType<Value, Value> {
  const description = `Up to ${rules.maxBytes} bytes as JSON`;
  return noted(z.custom<Value>(), { description }).superRefine((value, context) => {
    const flaw = findFlaw(value, rules);
    if (flaw) context.addIssue({ code: 'custom', path: flaw.path, message: flaw.problem });
    else if (jsonBytes(value) > rules.maxBytes) {
      context.addIssue(`must be at most ${rules.maxBytes} bytes as JSON`);
    }
  });
}
