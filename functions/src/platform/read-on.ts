import type { Timestamp } from 'firebase-admin/firestore';
import type { Position } from './cursor';
import type { Source } from './newest-of';
import { newestFirst, type Dated } from './paging';
import type { Row } from './reader';
import { isAfter } from './time';

/**
 * For a source that one call asks again and again, never from before its first position and never
 * skipping a row. No row is read twice. The source may give more rows than asked for, without a gap.
 */
export function readingOn<Data extends Dated>(source: Source<Data>): Source<Data> {
  const found: Row<Data>[] = [];
  /** Set once the source has run out: above this floor, or altogether. */
  let end: { floor: Timestamp | undefined } | undefined;

  return async ({ after, limit, floor }) => {
    const known = found.filter((row) => !after || isPast(row, after));
    const missing = limit - known.length;
    const hasEnded = end && (!end.floor || (floor && !isAfter(end.floor, floor)));
    if (missing <= 0 || hasEnded) return known.slice(0, limit);

    const last = known.at(-1);
    const more = await source({ after: last ? positionOf(last) : after, limit: missing, floor });
    if (more.length < missing) end = { floor };
    found.push(...more);
    return [...known, ...more].slice(0, limit);
  };
}

export function positionOf({ path, data }: Row<Dated>): Position {
  return { path, value: data.createdAt };
}

function isPast(row: Row<Dated>, { path, value }: Position): boolean {
  const id = path.slice(path.lastIndexOf('/') + 1);
  return newestFirst(row, { id, path, data: { createdAt: value } }) > 0;
}
