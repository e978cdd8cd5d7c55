import { FieldPath, Filter, type Firestore, type Query } from 'firebase-admin/firestore';
import { Collection, type Condition, type FieldOf, type Selection } from './collection';

/** The most values that Firestore takes in one `in` filter. */
export const valuesPerFilter = 30;

/** The most conditions and sort orders in a query, counting those of each alternative. */
export const termsPerQuery = 100;

/** Each is an alternative, which repeats the sort order and up to two conditions. */
export const pathsPerQuery = termsPerQuery / 4;

/** The largest limit that Firestore takes. For counts, which cost a read per 1,000 rows. */
export const unlimited = 2 ** 31 - 1;

export interface Scan<Data> {
  limit: number;
  /** Rows sort by this field and then by path, or by path alone. */
  orderBy?: [field: FieldOf<Data>, direction: 'asc' | 'desc'];
  /** A field that holds each document's id. Ties then sort by id alone, whatever the parent. */
  idField?: FieldOf<Data>;
  /** Downloads these fields alone. */
  fields?: string[];
  after?: { path: string; value?: unknown };
}

function queryOf(db: Firestore, { path, pattern, filters, anyOf, among }: Selection): Query {
  const all =
    path === null ? db.collectionGroup(new Collection(pattern).name) : db.collection(path);
  const refs = among?.map((one) => db.doc(one));
  const some = refs ? all.where(FieldPath.documentId(), 'in', refs) : all;
  const query = filters.reduce<Query>((so, condition) => so.where(filterOf(condition)), some);
  const alternatives = anyOf?.map((conditions) => Filter.and(...conditions.map(filterOf)));
  return alternatives ? query.where(Filter.or(...alternatives)) : query;
}

function filterOf({ field, comparison, value }: Condition): Filter {
  return Filter.where(field, comparison, value);
}

export function scanOf<Data>(
  db: Firestore,
  selection: Selection<Data>,
  { limit, orderBy, idField, fields, after }: Scan<Data>,
): Query {
  let query = queryOf(db, selection);
  if (orderBy) query = query.orderBy(...orderBy);
  query = query.orderBy(idField ?? FieldPath.documentId(), orderBy?.[1]);
  if (after) {
    const doc = db.doc(after.path);
    query = query.startAfter(...(orderBy ? [after.value] : []), idField ? doc.id : doc);
  }
  return (fields ? query.select(...fields) : query).limit(limit);
}

/** How many alternatives its filters multiply to. A query takes `valuesPerFilter`. */
export function alternativesIn({ filters }: Selection): number {
  return filters.reduce(
    (product, { value }) => product * (Array.isArray(value) ? value.length : 1),
    1,
  );
}

/** Splits values into shares that each fit one filter. */
export function perFilter<Value>(values: Value[]): Value[][] {
  return inShares(values, valuesPerFilter);
}

export function inShares<Value>(values: Value[], size: number): Value[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, n) =>
    values.slice(n * size, (n + 1) * size),
  );
}
