import type { Timestamp } from 'firebase-admin/firestore';
import type { Filter } from './collection';
import type { Position } from './cursor';
import { newestFirst, type Dated } from './paging';
import type { Row } from './reader';

export interface Range {
  after?: Position | undefined;
  limit: number;
  /** Nothing older is of use. */
  floor?: Timestamp | undefined;
}

export function notBefore(floor: Timestamp | undefined): Filter<Dated>[] {
  return floor ? [['createdAt', '>=', floor]] : [];
}

/** A query that gives its rows newest first. */
export type Source<Data> = (range: Range) => Promise<Row<Data>[]>;

/**
 * The newest rows of several queries. A whole page from each would mostly be thrown away. So each
 * first gives its share. Then the one that is furthest behind catches up, and then all that still are.
 */
export async function newestOf<Data extends Dated>(
  sources: Source<Data>[],
  { after, limit, floor }: Range,
): Promise<Row<Data>[]> {
  const { length } = sources;
  const share = length === 1 ? limit : Math.min(limit, Math.ceil(limit / (length + 1)) + 1);
  const found: Row<Data>[] = [];
  /** The last row of each source that may have more. */
  const lastRows = new Map<Source<Data>, Row<Data>>();

  async function ask(source: Source<Data>, range: Range): Promise<void> {
    const rows = await source(range);
    found.push(...rows);
    const last = rows[range.limit - 1];
    if (last) lastRows.set(source, last);
    else lastRows.delete(source);
  }
  await Promise.all(sources.map((source) => ask(source, { after, limit: share, floor })));

  for (const atOnce of [1, length]) {
    found.sort(newestFirst);
    const oldest = found[limit - 1]?.data.createdAt ?? floor;
    const behind = [...lastRows]
      .map(([source, last]) => ({ source, last, room: limit - 1 - found.indexOf(last) }))
      .filter(({ room }) => room > 0)
      .sort((a, b) => b.room - a.room);
    await Promise.all(
      behind
        .slice(0, atOnce)
        .map(({ source, last: { path, data }, room }) =>
          ask(source, { after: { path, value: data.createdAt }, limit: room, floor: oldest }),
        ),
    );
  }
  return found.sort(newestFirst).slice(0, limit);
}
