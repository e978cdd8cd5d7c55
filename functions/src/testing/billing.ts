// What Firestore bills for a read.
import type { Readable } from 'node:stream';

interface Ordering {
  field: { fieldPath: string };
}

interface Condition extends Ordering {
  op: string;
}

interface WireFilter {
  compositeFilter?: { filters: WireFilter[] };
  fieldFilter?: Condition;
  unaryFilter?: Condition;
}

export interface WireQuery {
  where?: WireFilter;
  orderBy?: Ordering[];
}

interface Reply {
  found?: unknown;
  missing?: unknown;
  document?: unknown;
  result?: { aggregateFields?: Record<string, { integerValue: string }> } | null;
}

function conditionsOf({ compositeFilter, fieldFilter, unaryFilter }: WireFilter): Condition[] {
  return (
    compositeFilter?.filters.flatMap(conditionsOf) ?? [fieldFilter ?? unaryFilter ?? []].flat()
  );
}

/** Firestore's pricing: a filter by name is a range, and beside any range so is each sort field. */
function hasSeveralRanges({ where, orderBy = [] }: WireQuery): boolean {
  const isRange = ({ field, op }: Condition): boolean =>
    field.fieldPath === '__name__' || /THAN|NOT/.test(op);
  const ranges = conditionsOf(where ?? {}).filter(isRange);
  const sorts = orderBy.filter(({ field }) => field.fieldPath !== '__name__');
  return (
    ranges.length > 0 && new Set([...ranges, ...sorts].map(({ field }) => field.fieldPath)).size > 1
  );
}

/**
 * A read for each document asked for or found, and for an empty query. A count, and a query with several
 * ranges, cost one per 1,000 index entries. The emulator doesn't tell those, so each match stands for one.
 */
export function bill(
  stream: Readable,
  query: WireQuery | undefined,
  charge: (reads: number) => void,
): void {
  let documents = 0;
  if (query) charge(1);
  const billsEntries = query && hasSeveralRanges(query);
  stream.on('data', ({ found, missing, document, result }: Reply) => {
    if (document && billsEntries && documents % 1000 === 0) charge(1);
    if (found || missing || (document && documents++ > 0)) charge(1);
    for (const { integerValue } of Object.values(result?.aggregateFields ?? {})) {
      charge(Math.max(0, Math.ceil(Number(integerValue) / 1000) - 1));
    }
  });
}
