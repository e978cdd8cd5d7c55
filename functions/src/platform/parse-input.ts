import type { z } from 'zod';
import { invalidField } from './errors';

/** Parses what a caller sent, or refuses it and names the field. `at` is where it stood. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  at: string[] = [],
): z.output<Schema> {
  const parsed = schema.safeParse(input, { error: plainMessage });
  if (parsed.success) return parsed.data;

  // A misspelt field is both unknown and missing; its spelling is the better clue.
  const { issues } = parsed.error;
  const unknown = issues.find((issue) => issue.code === 'unrecognized_keys');
  if (unknown) {
    const path = [...at, ...unknown.path, ...unknown.keys.slice(0, 1)];
    throw invalidField(path, 'is not a known field');
  }
  const [first] = issues;
  const cause = first?.code === 'invalid_key' ? first.issues[0] : first;
  throw invalidField([...at, ...(first?.path ?? [])], cause?.message ?? 'is not valid');
}

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  return issue.code === 'invalid_type' && issue.input === undefined ? 'is required' : undefined;
}
