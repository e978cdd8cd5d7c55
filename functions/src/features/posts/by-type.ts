// Lists posts by their type and data. Each way has an index, so no post of another type is read.
import { postTypes, schemaOfField, typeNamed, type ContentType } from '../../offers/content-types';
import type { Filter, Selection } from '../../platform/collection';
import { excerpt, invalidField } from '../../platform/errors';
import { index, type Index } from '../../platform/indexes';
import { newestOf, notBefore } from '../../platform/newest-of';
import type { Offering } from '../../platform/offer';
import type { Listing } from '../../platform/paging';
import { alternativesIn, inShares, valuesPerFilter } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { posts, type PostDoc } from './collections';
import type { DataFilter } from './type-filter';

export type PostQuery = Pick<Listing<PostDoc, unknown, unknown>, 'rows' | 'find' | 'sortedBy'>;

/** The posts that meet `filters` and have one of `types`, if given. The newest come first. */
export function postsOfTypes(
  docs: Reader,
  filters: Filter<PostDoc>[],
  types: string[] | undefined,
): PostQuery {
  const rows = posts.all(...filters);
  if (!types) return { rows };
  const perQuery = Math.floor(valuesPerFilter / alternativesIn(rows));
  const selectionOf = (some: string[], more: Filter<PostDoc>[]): Selection<PostDoc> =>
    posts.all(...filters, ['type', 'in', some], ...more);
  return {
    rows,
    find: (range) =>
      newestOf(
        inShares(types, perQuery).map(
          (some) =>
            ({ floor, ...scan }) =>
              docs.find(selectionOf(some, notBefore(floor)), {
                ...scan,
                orderBy: ['createdAt', 'desc'],
              }),
        ),
        range,
      ),
  };
}

export function postsByData(
  features: Offering,
  filters: Filter<PostDoc>[],
  { types = [], where = {}, sort }: DataFilter & { types: string[] | undefined },
): PostQuery {
  const [name, second] = types;
  if (name === undefined || second !== undefined) {
    throw invalidField(['types'], 'must name exactly one type, to use where or sort');
  }
  const type = typeNamed(postTypes.in(features), name, ['types']);
  const conditions = Object.entries(where).map(([field, value]): Filter<PostDoc> => {
    const at = ['where', field];
    return [pathOf(field, type.filterBy, at), '==', asStored(type, field, value, at)];
  });
  const rowsWith = (more: Filter<PostDoc>[]): Selection<PostDoc> =>
    posts.all(
      ...filters,
      ['type', '==', name],
      ...[...conditions, ...more].filter(([, , value]) => value !== undefined),
    );
  if (!sort) return { rows: rowsWith([]) };

  const { by, order, min, max } = sort;
  const path = pathOf(by, type.sortBy, ['sort', 'by']);
  if (where[by] !== undefined) throw invalidField(['where', by], 'cannot also be sorted by');
  if (typeof min === 'number' && typeof max === 'number' && min > max)
    throw invalidField(['sort', 'min'], 'must not be more than max');
  return {
    rows: rowsWith([
      [path, '>=', asStored(type, by, min, ['sort', 'min'])],
      [path, '<=', asStored(type, by, max, ['sort', 'max'])],
    ]),
    sortedBy: [path, order],
  };
}

function pathOf(field: string, declared: readonly string[], at: string[]): `data.${string}` {
  if (declared.includes(field)) return `data.${field}`;
  const choice = declared.length > 0 ? `only ${declared.join(', ')}` : 'no field';
  throw invalidField(
    at,
    `this type declares ${choice} for that, not ${JSON.stringify(excerpt(field))}`,
  );
}

/** A value of the wrong kind would just find nothing. One past the field's bounds is a fair question. */
function asStored(type: ContentType, field: string, value: unknown, at: string[]): unknown {
  const parsed = value === undefined ? undefined : schemaOfField(type, field)?.safeParse(value);
  const issue = parsed?.error?.issues.find(
    ({ code }) => code === 'invalid_type' || code === 'invalid_value',
  );
  if (issue) throw invalidField(at, issue.message);
  return parsed?.success ? JSON.parse(JSON.stringify(parsed.data ?? null)) : value;
}

/** Firestore merges the indexes of equalities that share a sort order, so filters add up and don't multiply. */
export function typeIndexes(features: Offering): Index[] {
  const types = postTypes.in(features);
  if (types.length === 0) return [];
  return [
    ...(['tags contains', 'keys contains'] as const).flatMap((array) => [
      index(posts, array, 'type', 'visibility', 'createdAt desc'),
      index(posts, array, 'authorId', 'type', 'visibility', 'createdAt desc'),
    ]),
    ...types.flatMap(({ filterBy, sortBy }) =>
      [
        'createdAt desc' as const,
        ...sortBy.flatMap((field) => [`data.${field}`, `data.${field} desc`] as const),
      ].flatMap((order) => [
        index(posts, 'type', 'visibility', order),
        index(posts, 'authorId', 'type', 'visibility', order),
        ...filterBy
          .filter((field) => order.split(' ')[0] !== `data.${field}`)
          .map((field) => index(posts, `data.${field}`, order)),
      ]),
    ),
  ];
}
