import * as z from 'zod';
import { listLimits } from '../../patching/limits';
import type { PatchOperation, Path } from '../../patching/operations';
import { isPath } from '../../patching/path';
import { arrayOf, json } from '../../platform/fields';
import { jsonBytes } from '../../platform/json';
import { nameShapes, noted } from '../../platform/schema-notes';

export const data = json({
  maxBytes: listLimits.dataBytes,
  maxDepth: listLimits.depth,
  anyText: true,
});

export const path = noted(
  z.custom<Path>(
    isPath,
    'must be a JSON Pointer, such as /items/0, or an array of steps, such as ["items",{"id":"a"}]',
  ),
  { anyOf: [{ type: 'string' }, { type: 'array' }] },
);

const operation = z.discriminatedUnion('op', [
  // Not strict: RFC 6902 says to ignore other members of its operations.
  z.object({ op: z.enum(['add', 'replace', 'test']), path, value: data }),
  z.object({ op: z.literal('remove'), path }),
  z.object({ op: z.enum(['move', 'copy']), path, from: path }),

  z.strictObject({ op: z.enum(['merge', 'upsert', 'addIfAbsent']), path, value: data }),
  z.strictObject({ op: z.enum(['moveBefore', 'moveAfter']), path, from: path }),
  z
    .strictObject({
      op: z.literal('offset'),
      path,
      value: z.number(),
      min: z.number().nullish(),
      max: z.number().nullish(),
      orFail: z.boolean().nullish(),
    })
    .refine(({ min, max }) => (min ?? -Infinity) <= (max ?? Infinity), {
      path: ['min'],
      error: 'must not be above max',
    }),
  z.strictObject({
    op: z.literal('insertSorted'),
    path,
    value: data,
    by: z.string().nullish(),
    order: z.enum(['asc', 'desc']).nullish(),
    cap: z.int().positive().nullish(),
  }),
]);

nameShapes({ PatchOperation: operation });

export const patch: z.ZodType<PatchOperation[], PatchOperation[]> = arrayOf(
  operation,
  listLimits.operationsPerPatch,
).refine(
  (operations) => jsonBytes(operations) <= listLimits.patchBytes,
  `must be at most ${listLimits.patchBytes} bytes as JSON`,
);

export const paths = arrayOf(path, listLimits.readOnlyPaths).refine(
  (all) => jsonBytes(all) <= listLimits.readOnlyBytes,
  `must be at most ${listLimits.readOnlyBytes} bytes as JSON`,
);
