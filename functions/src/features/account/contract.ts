import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import type { Json } from '../../platform/json';
import { nameShapes } from '../../platform/schema-notes';
import { suspensionTerms } from '../profiles/contract';

/** One stored document. `collection` is the last collection in its `path`. */
const exportItem = z.object({ collection: z.string(), path: z.string(), data: z.custom<Json>() });

export type ExportItem = z.output<typeof exportItem>;

nameShapes({ ExportItem: exportItem });

export const accountContract = {
  status: operation(() => ({
    summary: 'Says whether I am suspended, why, and until when.',
    input: z.strictObject({}),
    output: z.object({ suspension: suspensionTerms.nullable() }),
    errors: [],
  })),
  export: operation(() => ({
    summary: 'Lists everything that I have stored.',
    input: z.strictObject(pageInput),
    output: pageOf(exportItem),
    errors: [],
  })),
  delete: operation(() => ({
    summary: 'Deletes my account for good, with my Auth user and all that I have stored.',
    input: z.strictObject({}),
    output: z.object({}),
    errors: [],
  })),
};
