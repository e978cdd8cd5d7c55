// Search by name, for people and for groups.
import type { Collection } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import { readPage, type Listing, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { indexedNameKeys, parseNameQuery, type Named } from '../../text/search-names';
import type { NameEntry } from './collections';

/** One entry for each, so each is found once however many of its words match. */
export function nameEntryOf(named: Named): NameEntry {
  return { prefixes: indexedNameKeys(named), rank: -(named.handle ?? named.displayName).length };
}

interface NameListing<Entry, Pattern extends string, Loaded, Item> extends Pick<
  Listing<Entry, Loaded, Item>,
  'load' | 'filter' | 'present'
> {
  index: Collection<Entry, Pattern>;
  nameOf: (loaded: Loaded) => Named;
}

/** The shortest first, so that a whole name comes before those that only start like it. */
export async function findByName<Entry extends NameEntry, Pattern extends string, Loaded, Item>(
  reader: Reader,
  { prefix, ...page }: PageRequest & { prefix: string },
  { index, nameOf, filter = () => true, ...stages }: NameListing<Entry, Pattern, Loaded, Item>,
): Promise<Page<Item>> {
  const { keys, matches } = parseNameQuery(prefix);
  if (keys.length === 0) return { items: [], cursor: null };
  return readPage(reader, page, {
    ...stages,
    rows: index.all(['prefixes', 'array-contains-any', keys]),
    rankField: 'rank',
    selectsByContent: true,
    filter: (loaded) => matches(nameOf(loaded)) && filter(loaded),
  });
}
