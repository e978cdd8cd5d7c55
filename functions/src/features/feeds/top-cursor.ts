// A run through `feeds.top`, as its cursor holds it. It is sealed, since it names posts that have
// not been checked for the viewer yet.
import { Timestamp } from 'firebase-admin/firestore';
import * as z from 'zod';
import { badCursor } from '../../platform/cursor';
import type { Documents } from '../../platform/reader';
import { seal, unseal } from '../../platform/sealed-cursor';
import type { FoundEntry } from './collections';

type RankedEntry = Omit<FoundEntry, 'createdAt'>;

export interface Run {
  /** The list ends at this time. */
  since: Timestamp;
  /** The ranked entries that are still to come. */
  ranked: RankedEntry[];
  /** The ranked posts that have been shown. */
  shownIds: string[];
  /** The cursor from which the feed goes on by time. */
  rest: string | null;
  /** The cursor of the last page, among the ranked entries or the rest. */
  position?: string | undefined;
}

const maybe = z.string().nullable();
const packedEntry = z.tuple([
  z.string(),
  z.string(),
  maybe,
  z.enum(['only', 'also']).nullable(),
  maybe,
  maybe,
]);
const packedRun = z.tuple([
  z.string(),
  z.number(),
  z.array(packedEntry),
  z.array(z.string()),
  maybe,
  z.string(),
]);

export function sealRun(
  docs: Documents,
  userId: string,
  run: Run & { position: string },
): Promise<string> {
  const ranked = run.ranked.map(({ postId, authorId, reposterId, byTag, quoted }) => [
    postId,
    authorId,
    reposterId,
    byTag,
    quoted?.postId,
    quoted?.authorId,
  ]);
  const { since, shownIds, rest, position } = run;
  return seal(docs, JSON.stringify([userId, since.seconds, ranked, shownIds, rest, position]));
}

export async function unsealRun(docs: Documents, userId: string, cursor: string): Promise<Run> {
  const text = await unseal(docs, cursor);
  // Another list's sealed cursor is no array, and one that was never sealed comes back as it is.
  const parsed =
    text !== cursor && text.startsWith('[') && packedRun.safeParse(JSON.parse(text)).data;
  if (!parsed || parsed[0] !== userId) throw badCursor();

  const [, seconds, entries, shownIds, rest, position] = parsed;
  const ranked = entries.map(([postId, authorId, reposterId, byTag, quoteOf, quotedAuthorId]) => ({
    postId,
    authorId,
    ...(reposterId && { reposterId }),
    ...(byTag && { byTag }),
    ...(quoteOf && quotedAuthorId && { quoted: { postId: quoteOf, authorId: quotedAuthorId } }),
  }));
  return { since: new Timestamp(seconds, 0), ranked, shownIds, rest, position };
}
