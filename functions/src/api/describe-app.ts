// All that a generated client must know of an app, as plain data.
import * as z from 'zod';
import type { AppFeatures } from '../features/app-features';
import { postTypes, profileTypes, type ContentType } from '../offers/content-types';
import { commonErrors } from '../platform/errors';
import { jsonSchemaOf, operationsOf, type Schema } from './json-schema';

/** Each has its own `$defs`, since a shape can differ between inputs and results. */
interface Schemas {
  input: Schema;
  output: Schema;
}

export interface AppDescription {
  operations: (Schemas & { feature: string; op: string; summary: string; reasons: string[] })[];
  contentTypes: (Schemas & { of: 'Post' | 'Profile'; name: string })[];
  reasons: string[];
}

export function describeApp(features: AppFeatures): AppDescription {
  const operations = operationsOf(features).map(({ feature, op, operation }) => ({
    feature,
    op,
    summary: operation.summary,
    reasons: [...new Set(operation.errors.map(({ reason }) => reason))],
    ...schemasOf(operation.input, operation.output),
  }));
  // A result may refer by name to a shape that only inputs spell out, as a list's history does.
  const shapes = Object.fromEntries(
    operations.flatMap(({ input }) => Object.entries(input.$defs ?? {})),
  );
  for (const { output } of operations) output.$defs = { ...shapes, ...output.$defs };

  const types: (ContentType & { of: 'Post' | 'Profile' })[] = [
    ...postTypes.in(features).map((type) => ({ ...type, of: 'Post' as const })),
    ...profileTypes.in(features).map((type) => ({ ...type, of: 'Profile' as const })),
  ];
  const errors = [...Object.values(commonErrors), ...types.flatMap(({ errors = [] }) => errors)];
  return {
    operations,
    contentTypes: types.map(({ of, name, schema }) => ({ of, name, ...schemasOf(schema, schema) })),
    reasons: [...errors.map(({ reason }) => reason), ...operations.flatMap((one) => one.reasons)],
  };
}

function schemasOf(input: z.ZodType, output: z.ZodType): Schemas {
  // In a wrapper, a named or recursive shape becomes a reference.
  const unwrap = ({ items, $defs = {} }: Schema): Schema => ({ ...(items as Schema), $defs });
  return {
    input: unwrap(jsonSchemaOf(z.array(input), 'input', { override: noteClearable })),
    output: unwrap(jsonSchemaOf(z.array(output), 'output')),
  };
}

/** Lists the optional fields for which `null` is not the same as leaving them out, as in a patch. */
function noteClearable(object: { zodSchema: z.core.$ZodTypes; jsonSchema: Schema }): void {
  const { def } = object.zodSchema._zod;
  // An operation of a JSON Patch keeps a null, but takes it for no value.
  if (def.type !== 'object' || ('op' in def.shape && 'path' in def.shape)) return;
  const clearable = Object.entries(def.shape).filter(([name, field]) => {
    if (object.jsonSchema.required?.includes(name)) return false;
    const [cleared, absent] = [z.safeParse(field, null), z.safeParse(field, undefined)];
    return cleared.success && JSON.stringify(cleared.data) !== JSON.stringify(absent.data);
  });
  object.jsonSchema['x-clearable'] = clearable.map(([name]) => name);
}
