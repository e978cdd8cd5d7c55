// The types of post and of profile that an app declares, and the check of their data.
import * as z from 'zod';
import { mergePatch } from '../patching/merge';
import { excerpt, invalidField, type NamedError } from '../platform/errors';
import { storedObject } from '../platform/fields';
import type { JsonObject } from '../platform/json';
import { metadata } from '../platform/metadata';
import { offerKind, type Offer } from '../platform/offer';
import { parseInput } from '../platform/parse-input';

/** Both are absent without a type, so that such a document enters no index of types. */
export interface TypedContent {
  type?: string;
  data?: JsonObject;
}

/** As inputs and results have it. */
export interface MaybeTyped {
  type?: string | null | undefined;
  data?: unknown;
}

type Scalar = string | number | boolean | null | undefined;
type ScalarField<Data> = {
  [Name in keyof Data]-?: Data[Name] extends Scalar ? Name : never;
}[keyof Data] &
  string;

interface Checks<Data> {
  /** Gets data that fits the schema, whenever it is written. It refuses by throwing one of `errors`, and can't be async. */
  check?(data: Data): unknown;
  errors?: readonly NamedError[];
}

export interface ContentType<
  Kind extends string = string,
  Name extends string = string,
  Schema extends z.ZodType = z.ZodType,
  Filter extends string = string,
  Sort extends string = string,
>
  extends Offer, Checks<z.output<Schema>> {
  kind: Kind;
  name: Name;
  schema: Schema;
  filterBy: readonly Filter[];
  sortBy: readonly Sort[];
  /** `undefined` if it has another type, or data that was stored under another schema and doesn't fit. */
  dataOf: (content: MaybeTyped) => z.output<Schema> | undefined;
}

export const postTypes = offerKind<ContentType>('type of post');
export const profileTypes = offerKind<ContentType>('type of profile');

/** `posts.list` can filter by the fields in `filterBy`, and sort by those in `sortBy`. */
export function postType<
  Name extends string,
  Schema extends z.ZodType,
  Filter extends ScalarField<z.output<Schema>> = never,
  Sort extends ScalarField<z.output<Schema>> = never,
>(
  name: Name,
  schema: Schema,
  options: Checks<z.output<Schema>> & {
    filterBy?: readonly Filter[];
    sortBy?: readonly Sort[];
  } = {},
): ContentType<'type of post', Name, Schema, Filter, Sort> {
  const dataOf = ({ type, data }: MaybeTyped): z.output<Schema> | undefined =>
    type === name ? schema.safeParse(data ?? {}).data : undefined;
  return { filterBy: [], sortBy: [], ...options, kind: 'type of post', name, schema, dataOf };
}

export function profileType<Name extends string, Schema extends z.ZodType>(
  name: Name,
  schema: Schema,
  checks: Checks<z.output<Schema>> = {},
): ContentType<'type of profile', Name, Schema, never, never> {
  return { ...postType(name, schema, checks), kind: 'type of profile' };
}

export function typeNamed(types: ContentType[], name: string, at: PropertyKey[]): ContentType {
  const found = types.find((one) => one.name === name);
  if (found) return found;
  const known = types.map((one) => one.name).join(', ');
  const problem = known
    ? `must be one of ${known}`
    : 'must be left out: this app declares no types';
  throw invalidField(at, `${problem}, not ${JSON.stringify(excerpt(name))}`);
}

/** `undefined` if the schema is no object that has this field. */
export function schemaOfField({ schema }: ContentType, name: string): z.ZodType | undefined {
  const { shape = {} } = schema as Partial<z.ZodObject<Record<string, z.ZodType>>>;
  return Object.hasOwn(shape, name) ? shape[name] : undefined;
}

/** What to store. `sent` is the part of the data that the caller has just written. */
export function checkedContent(
  types: ContentType[],
  { type, data }: MaybeTyped,
  { at, sent = data }: { at: string[]; sent?: unknown },
): TypedContent {
  if (typeof type !== 'string') {
    if (data === undefined || data === null) return {};
    throw invalidField([...at, 'data'], 'needs a type');
  }
  const declared = typeNamed(types, type, [...at, 'type']);
  const path = [...at, 'data'];
  const parsed = parseInput(declared.schema, parseInput(metadata, data ?? {}, path), path);
  // The schema's defaults and transforms may have added what can't be stored.
  const stored = parseInput(metadata, JSON.parse(JSON.stringify(parsed)), path);
  requireKept(sent, stored, path);

  const pending = declared.check?.(parsed);
  if (pending instanceof Promise) {
    // Its outcome comes too late to matter, and a rejection would end the process.
    pending.catch(() => undefined);
    throw new Error(`The check of the type ${type} must not be async. Use a before hook to wait.`);
  }
  return { type, data: stored };
}

/** A plain zod object drops a misspelt field without a word. */
function requireKept(sent: unknown, stored: unknown, at: string[]): void {
  if (typeof sent !== 'object' || typeof stored !== 'object' || !sent || !stored) return;
  // The schema has dropped items, so the rest don't line up.
  if (Array.isArray(sent) && Array.isArray(stored) && sent.length !== stored.length) return;
  for (const [name, value] of Object.entries(sent)) {
    if (Object.hasOwn(stored, name)) requireKept(value, Reflect.get(stored, name), [...at, name]);
    else if (value !== null) throw invalidField([...at, name], 'is not a known field');
  }
}

/** Data that a patch leaves alone is not checked again. With another type, it starts empty. */
export function patchedContent(
  types: ContentType[],
  before: TypedContent,
  patch: MaybeTyped,
): TypedContent | undefined {
  const { type = before.type } = patch;
  if (type === before.type && patch.data === undefined) return undefined;
  const kept = type === before.type ? before.data : undefined;
  const data = patch.data === undefined ? kept : mergePatch(kept, patch.data);
  return checkedContent(types, { type, data }, { at: ['patch'], sent: patch.data });
}

/** To spread into a document. */
export function storedContent({ type, data }: TypedContent): TypedContent {
  return type === undefined ? {} : { type, data };
}

/** In a result. One that an earlier release remembered for a `requestId` has neither. */
export const shownContent = {
  type: z.string().nullable().default(null),
  data: storedObject.nullable().default(null),
};

export function presentContent({ type, data }: TypedContent): {
  type: string | null;
  data: JsonObject | null;
} {
  return { type: type ?? null, data: data ?? null };
}
