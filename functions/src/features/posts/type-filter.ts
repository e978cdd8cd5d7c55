// The input of a list that selects posts by their type and data.
import * as z from 'zod';
import { postTypes, typeNamed } from '../../offers/content-types';
import { arrayOf, mapOf, optional, text, withDefault } from '../../platform/fields';
import type { Offering } from '../../platform/offer';
import { postLimits } from './limits';

const names = optional(
  arrayOf(z.string(), postLimits.typesPerFilter).refine(
    (types) => types.length > 0,
    'must name at least one type, or be left out',
  ),
);

export function ofTypes(features: Offering): { types: typeof names } {
  const declared = postTypes.in(features);
  return {
    types: names.overwrite(
      (types) =>
        types && [
          ...new Set(types.map((name, at) => typeNamed(declared, name, ['types', at]).name)),
        ],
    ),
  };
}

/** An index holds the first 1,500 bytes of a value. */
const indexedText = text(1500, 1500);
const bound = optional(z.union([z.number(), indexedText], 'must be a number or a text'));
const value = z.union(
  [z.number(), indexedText, z.boolean()],
  'must be a number, a text, true or false',
);

export const dataFilter = {
  where: optional(
    mapOf(z.record(z.string(), optional(value)), postLimits.typesPerFilter, 'fields'),
  ),
  sort: optional(
    z.strictObject({
      by: z.string(),
      order: withDefault(z.enum(['asc', 'desc']), 'desc'),
      min: bound,
      max: bound,
    }),
  ),
};

export type DataFilter = z.output<z.ZodObject<typeof dataFilter>>;
