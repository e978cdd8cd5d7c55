// Entries that receipts carry, read as if they were documents.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Condition, Selection } from '../platform/collection';
import type { Index } from '../platform/indexes';
import type { Scan } from '../platform/query';
import type { Reader, Row } from '../platform/reader';
import { receipts } from './receipt';

interface Stamped {
  derivedFrom?: string;
  derivedAt?: Timestamp;
}

/** As `docs.find`, for a top-level collection. Ties sort by id, as those of its documents do. */
export async function findCarried<Data extends Stamped>(
  docs: Reader,
  { path, filters }: Selection<Data>,
  {
    orderBy: [field, direction],
    ...scan
  }: Required<Pick<Scan<Data>, 'orderBy'>> & Pick<Scan<Data>, 'after' | 'limit'>,
): Promise<Row<Data>[]> {
  const within = (one: Condition): Condition => ({ ...one, field: `carried.${one.field}` });
  const rows = await docs.find(
    { ...receipts.all(), filters: filters.map(within) },
    {
      ...scan,
      orderBy: [`carried.${field}`, direction],
      idField: 'carried.id',
      fields: ['carried', 'carriedAt', 'fact'],
    },
  );
  return rows.map(({ data: { carried, carriedAt, fact } }) => {
    const { id, ...data } = carried as Data & { id: string };
    const whole = { ...data, derivedFrom: fact, derivedAt: carriedAt } as unknown as Data;
    return { id, path: `${path}/${id}`, data: whole };
  });
}

/** What `findCarried` needs, given the index of the same query among documents. */
export function carriedIndex({ scope, fields }: Index): Index {
  const id = fields.at(-1)?.endsWith(' desc') ? 'id desc' : 'id';
  return { collection: receipts, scope, fields: [...fields, id].map((one) => `carried.${one}`) };
}
