import type { Schema } from '../../functions/src/api/json-schema';
import type { Constant } from './model';

/** Answers questions about the parts of one JSON Schema, following its references. */
export class SchemaReader {
  constructor(private readonly root: Schema) {}

  resolve(schema: Schema): Schema {
    const target = this.root.$defs?.[idOf(schema) ?? ''];
    return target ? this.resolve(target) : schema;
  }

  /** What a value may be, with nested unions made flat. */
  alternatives(schema: Schema, within: Schema[] = []): Schema[] {
    const resolved = this.resolve(schema);
    if (within.includes(resolved)) return [];
    const types = resolved.type as Schema['type'] | NonNullable<Schema['type']>[];
    const members = Array.isArray(types)
      ? types.map((type) => ({ ...resolved, type }))
      : (resolved.anyOf ?? resolved.oneOf);
    return members?.flatMap((one) => this.alternatives(one, [...within, resolved])) ?? [schema];
  }

  /** Even with one variant today, it may gain others, as when a feature is turned on. */
  isTaggedUnion(schema: Schema): boolean {
    const { oneOf, anyOf = [] } = this.resolve(schema);
    return oneOf !== undefined || anyOf.some((one) => this.resolve(one).oneOf !== undefined);
  }

  /** `undefined` unless its values can be listed. */
  values(schema: Schema): (Constant | null)[] | undefined {
    const lists = this.alternatives(schema).map((one) => {
      const { const: only, enum: several } = this.resolve(one);
      return only === undefined ? several : [only];
    });
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }

  /** Equal for two schemas that make the same type, whatever their limits and descriptions. */
  fingerprint(schema: Schema, within: Schema[] = []): string {
    const resolved = this.resolve(schema);
    if (within.includes(resolved)) return `^${within.length - within.indexOf(resolved)}`;
    const inner = (part: unknown): string | null =>
      typeof part === 'object' ? this.fingerprint(part as Schema, [...within, resolved]) : null;
    const { type, format, required = [], anyOf = [], oneOf = [] } = resolved;
    const facts = [type, format, resolved.const, resolved.enum, required, clearableIn(resolved)];
    const parts = [resolved.items, resolved.additionalProperties, ...anyOf, ...oneOf].map(inner);
    const fields = propertiesOf(resolved).map(
      ([key, part]) => JSON.stringify(key) + String(inner(part)),
    );
    return `(${JSON.stringify(facts)}${[...parts, ...fields].join()})`;
  }
}

const idOf = ({ $ref }: Schema): string | undefined =>
  $ref?.replace('#/$defs/', '').replaceAll('~1', '/').replaceAll('~0', '~');

/** zod makes up an id for a recursive shape that has no name. */
export const isShapeName = (id: string): boolean => !id.startsWith('__');

export function shapeNameOf(schema: Schema): string | undefined {
  const id = idOf(schema);
  return id !== undefined && isShapeName(id) ? id : undefined;
}

/** Without those that can have no value, such as the fields that a patch must not touch. */
export function propertiesOf({ properties = {} }: Schema): [string, Schema][] {
  return Object.entries(properties as Record<string, Schema>).filter(([, { not }]) => !not);
}

export function clearableIn(schema: Schema): string[] {
  return (schema['x-clearable'] ?? []) as string[];
}

export function isRecord(schema: Schema): boolean {
  const isOpen = typeof schema.additionalProperties === 'object';
  return schema.properties !== undefined && !(isOpen && propertiesOf(schema).length === 0);
}
