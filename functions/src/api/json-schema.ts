// The contracts as one JSON Schema, with `NAME.input` and `NAME.output` for each operation.
import * as z from 'zod';
import type { AppFeatures } from '../features/app-features';
import { envelope, operationIn, type Operation } from '../platform/contract';
import { schemaNotes } from '../platform/schema-notes';

export type Schema = z.core.JSONSchema.JSONSchema;

export interface ListedOperation {
  feature: string;
  op: string;
  operation: Operation;
}

export function operationsOf(features: AppFeatures): ListedOperation[] {
  return features.all.flatMap(({ name, handlers }) =>
    Object.entries(handlers).map(([op, { operation }]) => ({
      feature: name,
      op,
      operation: operationIn(features, operation),
    })),
  );
}

/** The named shapes that it uses are under its `$defs`. */
export function jsonSchemaOf(
  schema: z.ZodType,
  io: 'input' | 'output',
  more: Pick<z.core.ToJSONSchemaParams, 'override'> = {},
): Schema {
  const options = { io, metadata: schemaNotes, unrepresentable: 'any', ...more } as const;
  return tidy(z.toJSONSchema(schema, options), io);
}

export function definitionsOf(operations: ListedOperation[]): Record<string, Schema> {
  const shapes: Record<string, Schema> = {};
  const convert = (schema: z.ZodType, io: 'input' | 'output'): Schema => {
    const { $defs, ...root } = jsonSchemaOf(schema, io);
    delete root.$schema;
    Object.assign(shapes, $defs);
    return root;
  };
  // In a wrapper, a named result becomes a reference instead of being spelt out.
  const outputOf = (schema: z.ZodType): Schema =>
    convert(z.array(schema), 'output').items as Schema;

  const ofOperations = operations.flatMap(({ feature, op, operation }): [string, Schema][] => {
    const { properties, required = [], ...input } = convert(operation.input, 'input');
    const whole = {
      description: operation.summary,
      ...input,
      // The callable `hearth` takes the first form, and that of the feature the second.
      properties: {
        op: { enum: [`${feature}.${op}`, op] },
        ...properties,
        ...convert(envelope, 'input').properties,
      },
      required: ['op', ...required],
      'x-errors': operation.errors.map(({ reason }) => reason),
    };
    return [
      [`${feature}.${op}.input`, whole],
      [`${feature}.${op}.output`, outputOf(operation.output)],
    ];
  });
  const byName = Object.entries(shapes).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries([...byName, ...ofOperations]);
}

function tidy(schema: Schema, io: 'input' | 'output'): Schema {
  const { $defs = {}, properties = {}, anyOf = [], oneOf = [], allOf = [] } = schema;
  const named = [...Object.values($defs), ...Object.values(properties)];
  const single = [schema.items, schema.additionalProperties, schema.propertyNames];
  for (const part of [...named, ...anyOf, ...oneOf, ...allOf, ...single].flat()) {
    if (typeof part === 'object') tidy(part, io);
  }

  delete schema.id;
  // A later release may add fields to a result.
  if (io === 'output' && schema.additionalProperties === false) delete schema.additionalProperties;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.format === 'date-time') delete schema.pattern;
  // zod tests a pattern after trimming, and with flags that JSON Schema has no place for.
  if (schema.pattern !== undefined && !schema.pattern.startsWith('^[a-z]')) delete schema.pattern;
  // zod drops a `default` from the input of a transform.
  if ('x-default' in schema) {
    schema.default = schema['x-default'];
    delete schema['x-default'];
  }
  return schema;
}
