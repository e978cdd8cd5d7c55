import type { Filter } from '../../platform/collection';
import type { Position } from '../../platform/cursor';
import { newestFirst } from '../../platform/paging';
import { perFilter } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import { actionEntries, type ActionEntry } from './collections';

type Rows = Row<ActionEntry>[];

/**
 * The newest actions in any of the streams. One query takes only 30, and a whole page from each
 * would mostly be thrown away. So each first gives its share, and only those that may have more
 * for the page are asked again.
 */
export async function findActions(
  docs: Reader,
  streams: string[],
  { after, limit }: { after?: Position; limit: number },
): Promise<Rows> {
  const ask = (
    some: string[],
    scan: { after?: Position; limit: number },
    ...filters: Filter<ActionEntry>[]
  ): Promise<Rows> =>
    docs.find(actionEntries.all(['streams', 'array-contains-any', some], ...filters), {
      ...scan,
      orderBy: ['createdAt', 'desc'],
    });
  const newest = (found: Rows[]): Rows => found.flat().sort(newestFirst).slice(0, limit);

  const groups = perFilter(streams);
  const share = Math.min(limit, Math.ceil(limit / groups.length) + 1);
  const shares = await Promise.all(groups.map((some) => ask(some, { after, limit: share })));

  const oldest = newest(shares)[limit - 1];
  const newEnough: Filter<ActionEntry>[] = oldest
    ? [['createdAt', '>=', oldest.data.createdAt]]
    : [];
  const more = groups.flatMap((some, at) => {
    const last = shares[at]?.[share - 1];
    if (!last || (oldest && newestFirst(last, oldest) >= 0)) return [];
    const position = { value: last.data.createdAt, path: last.path };
    return [ask(some, { after: position, limit: limit - share }, ...newEnough)];
  });
  return newest([...shares, ...(await Promise.all(more))]);
}
