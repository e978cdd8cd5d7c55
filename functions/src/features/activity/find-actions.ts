import { newestOf, notBefore, type Range, type Source } from '../../platform/newest-of';
import { perFilter } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import { actionEntries, type ActionEntry } from './collections';

/** The newest actions in any of the streams. One query takes only 30 of those. */
export function findActions(
  docs: Reader,
  streams: string[],
  range: Range,
): Promise<Row<ActionEntry>[]> {
  const sourceOf =
    (some: string[]): Source<ActionEntry> =>
    ({ floor, ...scan }) =>
      docs.find(actionEntries.all(['streams', 'array-contains-any', some], ...notBefore(floor)), {
        ...scan,
        orderBy: ['createdAt', 'desc'],
      });
  return newestOf(perFilter(streams).map(sourceOf), range);
}
