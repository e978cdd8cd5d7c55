// The order `top`: the liked comments by their likes, and then all others, oldest first. The cursor
// remembers the first kind, so each comment comes once, however the counts change between pages.
import type { Page } from '../../platform/contract';
import { badCursor, type Position } from '../../platform/cursor';
import { digest } from '../../platform/digest';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader, Row } from '../../platform/reader';
import type { CommentDoc } from './collections';
import { commentLimits, skippedPerQuery } from './limits';
import type { CommentListing, Listed } from './listing';

interface Place {
  part: 'liked' | 'rest';
  /** The keys of the comments that the first part has shown. */
  ranked: string[];
  /** Within the part. */
  cursor?: string | undefined;
}

const cursorForm = /^(liked|rest)\.((?:[\w-]{6})*)\.([\w-]+)?$/;

function keyOf({ id }: { id: string }): string {
  return Buffer.from(digest(id), 'hex').toString('base64url').slice(0, 6);
}

function encode({ part, ranked, cursor = '' }: Place): string {
  return [part, ranked.join(''), cursor].join('.');
}

function decode(text: string): Place {
  const [, part, keys = '', cursor] = cursorForm.exec(text) ?? [];
  const ranked = keys.match(/.{6}/g) ?? [];
  if (!part || ranked.length > commentLimits.ranked) throw badCursor();
  if (part === 'liked' && ranked.length === commentLimits.ranked) throw badCursor();
  return { part: part as Place['part'], ranked, cursor };
}

export async function readTop(
  docs: Reader,
  { cursor, limit }: PageRequest,
  listing: CommentListing,
): Promise<Page<Listed>> {
  const place: Place = cursor === undefined ? { part: 'liked', ranked: [] } : decode(cursor);
  if (place.part === 'rest') return readRest(docs, place, limit, listing);

  const liked = await readLiked(docs, place, limit, listing);
  const ranked = [...place.ranked, ...liked.items.map(keyOf)];
  if (liked.cursor !== null && ranked.length < commentLimits.ranked) {
    return { ...liked, cursor: encode({ part: 'liked', ranked, cursor: liked.cursor }) };
  }
  const rest = await readRest(docs, { part: 'rest', ranked }, limit - liked.items.length, listing);
  return { ...rest, items: [...liked.items, ...rest.items] };
}

function readLiked(
  docs: Reader,
  { ranked, cursor }: Place,
  limit: number,
  { rows, load, present }: CommentListing,
): Promise<Page<Listed>> {
  const isLiked = { field: 'counts.likes', comparison: '>', value: 0 } as const;
  return readPage(
    docs,
    { cursor, limit: Math.min(limit, commentLimits.ranked - ranked.length) },
    {
      rows: { ...rows, filters: [...rows.filters, isLiked] },
      rankField: 'counts.likes',
      load: (row) => (ranked.includes(keyOf(row)) ? undefined : load(row, docs)),
      present,
    },
  );
}

async function readRest(
  docs: Reader,
  place: Place,
  limit: number,
  listing: CommentListing,
): Promise<Page<Listed>> {
  const find = unrankedOf(docs, listing, place.ranked);
  if (limit === 0) {
    const goesOn = (await find({ limit: 1 })).length > 0;
    return { items: [], cursor: goesOn ? encode(place) : null };
  }
  const request = { cursor: place.cursor, limit };
  const { items, cursor } = await readPage(docs, request, { ...listing, oldestFirst: true, find });
  return { items, cursor: cursor && encode({ ...place, cursor }) };
}

/** It reads past the ranked comments, of which there are only so many. */
function unrankedOf(
  docs: Reader,
  { rows }: CommentListing,
  ranked: string[],
): (scan: { after?: Position; limit: number }) => Promise<Row<CommentDoc>[]> {
  return async ({ after, limit }) => {
    const found: Row<CommentDoc>[] = [];
    const size = limit + Math.min(ranked.length, skippedPerQuery);
    for await (const some of docs.pages(rows, {
      after,
      limit: size,
      orderBy: ['createdAt', 'asc'],
    })) {
      found.push(...some.filter((row) => !ranked.includes(keyOf(row))));
      if (found.length >= limit) break;
    }
    return found.slice(0, limit);
  };
}
