import type { Timestamp } from 'firebase-admin/firestore';
import type { FieldOf, Selection } from './collection';
import type { Page } from './contract';
import {
  decodeCursor,
  decodeRankedCursor,
  decodeValueCursor,
  encodeCursor,
  encodeValueCursor,
  type Position,
} from './cursor';
import { valueAt } from './json';
import { paging } from './limits';
import type { Scan } from './query';
import type { Reader, Row } from './reader';
import { seal, unseal } from './sealed-cursor';
import { isAfter } from './time';

export interface Dated {
  createdAt: Timestamp;
}

export interface PageRequest {
  cursor?: string | undefined;
  limit: number;
}

/** How far a page that lost rows is topped up. */
interface Effort {
  /** Counting its first query. */
  maxQueries?: number;
  /**
   * For a list by a tag, a word or a place, where even a cursor would tell that something hidden
   * matches. It reads on past the hidden rows, up to `paging.rowsSearched`.
   */
  selectsByContent?: boolean;
}

/** A list in four stages. The last two are synchronous, so they can't reach the database. */
export interface Listing<Data, Loaded, Item> extends Effort {
  rows: Selection<Data>;
  /** The time that rows sort by: `createdAt` by default. */
  timeField?: keyof Data & string;
  oldestFirst?: boolean;
  /** A whole number to sort by instead, the highest first. Not with `find`. */
  rankField?: FieldOf<Data>;
  /** A field with any plain value to sort by instead. Not with `find`. */
  sortedBy?: NonNullable<Scan<Data>['orderBy']>;
  /** Sorts by id alone instead, the lowest first. */
  byId?: boolean;
  /** For a list that is more than one query. Its rows must look as if they came from `rows`. */
  find?: (scan: { after?: Position; limit: number }) => Promise<Row<Data>[]>;
  /** Runs for all rows at once, so its gets are batched. `undefined` means gone or hidden. */
  load: (row: Row<Data>, docs: Reader) => Loaded | undefined | Promise<Loaded | undefined>;
  /** Decides from the loaded facts, never from the row: an index may lag. */
  filter?: (loaded: Loaded) => boolean;
  present: (loaded: Loaded) => Item;
}

/** Reads one page. It may be short, or even empty, and still have a cursor. */
export async function readPage<Data, Loaded, Item>(
  reader: Reader,
  { cursor, limit }: PageRequest,
  listing: Listing<Data, Loaded, Item>,
): Promise<Page<Item>> {
  const {
    rows: selection,
    oldestFirst,
    rankField,
    sortedBy,
    byId,
    find,
    load,
    filter,
    present,
  } = listing;
  const sortField =
    sortedBy?.[0] ?? rankField ?? listing.timeField ?? ('createdAt' as keyof Data & string);
  const orderBy: Scan<Data>['orderBy'] = byId
    ? undefined
    : (sortedBy ?? [sortField, oldestFirst ? 'asc' : 'desc']);
  const [encode, decode] = sortedBy
    ? [encodeValueCursor, decodeValueCursor]
    : [encodeCursor, (rankField ?? byId) ? decodeRankedCursor : decodeCursor];
  const docs = reader.remembering();
  const items: Item[] = [];
  let after =
    cursor === undefined
      ? undefined
      : (decode(await unseal(reader, cursor), selection) as Position);
  let lastShown: Position | undefined;

  for (let queries = 0, scanned = 0; ; queries++) {
    const size = rowsToTry(listing, { limit, kept: items.length, scanned, queries });
    if (size === 0) break;
    // One row beyond them tells whether the list goes on.
    const scan = { after, limit: size + 1 };
    const found = await (find?.(scan) ?? reader.find(selection, { ...scan, orderBy }));
    const rows = found.slice(0, size);
    const loadedRows = await Promise.all(rows.map(async (row) => load(row, docs)));

    for (const [at, row] of rows.entries()) {
      const loaded = loadedRows[at];
      const isShown = loaded !== undefined && (filter?.(loaded) ?? true);
      if (lastShown && items.length === limit && (isShown || !listing.selectsByContent)) {
        return { items, cursor: encode(lastShown) };
      }
      after = { value: (byId ? 0 : valueAt(row.data, sortField)) as Timestamp, path: row.path };
      if (isShown) {
        items.push(present(loaded));
        lastShown = after;
      }
    }
    if (found.length === rows.length) return { items, cursor: null };
    scanned += size;
  }

  const last = items.length === limit ? lastShown : after;
  if (!last) return { items, cursor: null };
  const next = encode(last);
  return { items, cursor: last === lastShown ? next : await seal(reader, next) };
}

type Progress = Record<'limit' | 'kept' | 'scanned' | 'queries', number>;

/** How many rows the next query should load, or 0 when the page is done. */
function rowsToTry(
  { selectsByContent, maxQueries = paging.queriesPerPage }: Effort,
  { limit, kept, scanned, queries }: Progress,
): number {
  // Only an item that would be shown may tell that such a list goes on.
  const wanted = limit + Number(selectsByContent ?? false);
  // Twice what should fill the page at the rate so far: one hidden row must not cost a second page.
  const estimate =
    kept === 0 ? wanted : Math.min(wanted, Math.round((2 * (wanted - kept) * scanned) / kept));
  if (!selectsByContent) return queries < maxQueries ? estimate : 0;
  return Math.min(Math.max(estimate, 3 ** queries), paging.rowsSearched - scanned);
}

/** As Firestore sorts rows of one collection: by time, then by the bytes of the id. */
export function newestFirst(a: Row<Dated>, b: Row<Dated>): number {
  if (!a.data.createdAt.isEqual(b.data.createdAt)) {
    return isAfter(a.data.createdAt, b.data.createdAt) ? -1 : 1;
  }
  return Buffer.compare(Buffer.from(b.id), Buffer.from(a.id));
}
