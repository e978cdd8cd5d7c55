// What of a feature's can be given stars.
import { Collection, type Ids } from '../platform/collection';
import type { NamedError } from '../platform/errors';
import { offerKind, type Offer } from '../platform/offer';
import type { Documents } from '../platform/reader';
import type { Target, TargetKind } from './targets';

export interface Rated {
  /** Derived: how many have given each number of stars. List it under the collection's `counters`. */
  stars?: Record<string, number>;
}

interface RatingAccess<Data, Ids> extends Pick<TargetKind, 'errors'> {
  /** Throws unless the viewer may see it. */
  load: (docs: Documents, viewerId: string, ids: Ids) => Promise<Data>;
  /** Throws unless the user may rate it. Without this, whoever sees it may. */
  requireRater?: (docs: Documents, userId: string, ids: Ids) => Promise<unknown>;
  /** What `requireRater` may answer, besides `errors`. */
  raterErrors?: readonly NamedError[];
  /** Whose it is. They can't rate it, and nor can anyone from whom they are hidden, as by a block. */
  ownerOf?: (rated: Data, ids: Ids) => string | null | undefined;
}

export type Ratable = TargetKind & RatingAccess<Rated, Target>;

export const ratables = offerKind<Ratable>('target of ratings');

export function ratable<Data extends object, Pattern extends string>(
  type: string,
  collection: Collection<Data, Pattern>,
  access: RatingAccess<Data, Ids<Pattern>>,
): Offer {
  const { pattern, idNames, traits } = collection;
  if (idNames.length > 1)
    throw new Error(`${pattern} can be rated only as a top-level collection.`);
  // Or each rating would be accepted, and its count set aside.
  if (!traits.counters?.includes('stars')) {
    throw new Error(`${pattern} can be rated only if it is declared with { counters: ['stars'] }.`);
  }
  return ratables.offer({ type, collection, ...access } as unknown as Ratable);
}
