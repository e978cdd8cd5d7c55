// What of a feature's can be found by keyword search.
import type { Timestamp } from 'firebase-admin/firestore';
import * as z from 'zod';
import { Collection } from '../platform/collection';
import type { Viewer } from '../platform/feature-set';
import { offerKind, type Offer } from '../platform/offer';
import type { Documents } from '../platform/reader';

export interface Written {
  authorId: string;
  createdAt: Timestamp;
}

interface Searching<Data> {
  /** Of a result, which is `{ type, [type]: shown }`. */
  shape: z.ZodType;
  /** Whether everyone may see it, as far as the fact alone tells. Nothing else is indexed. */
  isPublic: (fact: Data) => boolean;
  /** Several texts, such as a title and a body, if no phrase may run from one into the next. */
  textOf: (fact: Data) => string | string[];
  /** Decides from the facts, since the index can lag. `undefined` if it is gone or hidden. */
  load: (
    docs: Documents,
    viewer: Viewer,
    found: { id: string; authorId: string },
  ) => Promise<{ fact: Data; shown: unknown } | undefined>;
}

export interface Searchable extends Searching<Written> {
  type: string;
  collection: Collection<Written>;
}

export const searchables = offerKind<Searchable>('type of search result');

export function searchable<Data extends Written, Pattern extends string>(
  type: string,
  collection: Collection<Data, Pattern>,
  searching: Searching<Data>,
): Offer {
  if (collection.idNames.length > 1) {
    throw new Error(`${collection.pattern} can be searched only with a single id.`);
  }
  return searchables.offer({ type, collection, ...searching } as unknown as Searchable);
}
