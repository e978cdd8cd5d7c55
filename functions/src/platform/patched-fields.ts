import type * as z from 'zod';
import { mergePatch } from '../patching/merge';
import { parseInput } from './parse-input';

/**
 * The fields that a merge patch names, as it leaves them. The others are not checked again: they
 * may have been stored under laxer rules, and must not stand in the way of an unrelated change.
 */
export function patchedFields<Shape extends Record<string, z.ZodType>>(
  fields: Shape,
  before: { [Name in keyof Shape]: unknown },
  patch: { [Name in keyof Shape]?: unknown },
): Partial<z.output<z.ZodObject<Shape>>> {
  const patched = Object.entries(fields)
    .filter(([name]) => patch[name] !== undefined)
    .map(([name, field]) => {
      const merged = mergePatch(before[name], patch[name]);
      return [name, parseInput(field, merged, ['patch', name])];
    });
  return Object.fromEntries(patched) as Partial<z.output<z.ZodObject<Shape>>>;
}
