// Search by name, for people and for groups.
import type { Collection } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import { readPage, type Listing, type PageRequest } from '../../platform/paging';
import type { Reader, Row } from '../../platform/reader';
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
  /** Entries that the index can't find by their names. */
  unindexed?: Row<Entry>[];
}

/** The shortest first, so that a whole name comes before those that only start like it. */
export async function findByName<Entry extends NameEntry, Pattern extends string, Loaded, Item>(
  reader: Reader,
  { prefix, ...page }: PageRequest & { prefix: string },
  {
    index,
    nameOf,
    unindexed = [],
    filter = () => true,
    ...stages
  }: NameListing<Entry, Pattern, Loaded, Item>,
): Promise<Page<Item>> {
  const { keys, matches } = parseNameQuery(prefix);
  if (keys.length === 0) return { items: [], cursor: null };
  const rows = index.all(['prefixes', 'array-contains-any', keys]);
  const others = unindexed.filter(({ data }) => keys.some((key) => data.prefixes.includes(key)));
  return readPage(reader, page, {
    ...stages,
    rows,
    async find(scan) {
      const found = await reader.find(rows, { ...scan, orderBy: ['rank', 'desc'] });
      const start = scan.after && { rank: Number(scan.after.value), path: scan.after.path };
      const later = others.filter((row) => !start || inOrder(start, placeOf(row)) < 0);
      const distinct = new Map([...later, ...found].map((row) => [row.path, row]));
      return [...distinct.values()]
        .sort((a, b) => inOrder(placeOf(a), placeOf(b)))
        .slice(0, scan.limit);
    },
    rankField: 'rank',
    selectsByContent: true,
    filter: (loaded) => matches(nameOf(loaded)) && filter(loaded),
  });
}

interface Place {
  rank: number;
  path: string;
}

const placeOf = ({ path, data }: Row<NameEntry>): Place => ({ rank: data.rank, path });

/** As Firestore sorts them. */
function inOrder(a: Place, b: Place): number {
  return b.rank - a.rank || Buffer.compare(Buffer.from(b.path), Buffer.from(a.path));
}
