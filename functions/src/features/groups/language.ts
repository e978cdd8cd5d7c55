import * as z from 'zod';

/** `undefined` if it is no language tag. */
export function canonicalLanguage(typed: string): string | undefined {
  try {
    return typed.length <= 35 ? Intl.getCanonicalLocales(typed)[0] : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const language = z
  .string()
  .refine(
    (typed) => canonicalLanguage(typed) !== undefined,
    'must be a language tag, such as pt-BR',
  )
  .overwrite((typed) => canonicalLanguage(typed) ?? typed);
