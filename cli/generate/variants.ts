// How the variants of a union of objects are told apart.
import type { Schema } from '../../functions/src/api/json-schema';
import type { Constant, Variant } from './model';
import { propertiesOf, type SchemaReader } from './schema-reader';

export type VariantPlan = Omit<Variant, 'record'> & { schema: Schema; label: string };

/** In the order in which to try them. `undefined` if neither a tag nor their fields tell them apart. */
export function planVariants(reader: SchemaReader, members: Schema[]): VariantPlan[] | undefined {
  const plans = members.map((schema, index): VariantPlan => {
    const { required: keys = [], ...object } = reader.resolve(schema);
    const tags = propertiesOf(object).flatMap(([key, property]): [string, Constant[]][] => {
      const values = keys.includes(key) ? reader.values(property) : undefined;
      return values?.every((value) => value !== null) ? [[key, values]] : [];
    });
    return { schema, keys, tags: Object.fromEntries(tags), label: `Option${index + 1}` };
  });

  const tag = Object.keys(plans[0]?.tags ?? {}).find((key) => {
    const values = plans.flatMap(({ tags }) => tags[key] ?? []);
    return plans.every(({ tags }) => key in tags) && new Set(values).size === values.length;
  });
  if (tag !== undefined) return plans.flatMap((plan) => byTag(plan, tag));

  // An enum may gain values, so only constants count here.
  const byFields = plans.map((plan) => ({
    ...plan,
    tags: Object.fromEntries(Object.entries(plan.tags).filter(([, { length }]) => length === 1)),
  }));
  const tests = new Set(byFields.map(({ keys, tags }) => JSON.stringify([keys.toSorted(), tags])));
  if (tests.size < plans.length) return undefined;
  const demands = ({ keys, tags }: VariantPlan): number => keys.length + Object.keys(tags).length;
  return byFields.sort((a, b) => demands(b) - demands(a));
}

/** One variant for each value of the tag, unless they share a shape that has a name. */
function byTag({ schema, tags, label }: VariantPlan, tag: string): VariantPlan[] {
  const values = tags[tag] ?? [];
  if (schema.$ref) return [{ schema, label, keys: [], tags: { [tag]: values } }];
  return values.map((value) => ({
    schema: { ...schema, properties: { ...schema.properties, [tag]: { const: value } } },
    label: String(value),
    keys: [],
    tags: { [tag]: [value] },
  }));
}
