// The keys by which a post is found: one array, and so one set of indexes, for references and links.
// They are written with the post, so these lists never lag.
import { invariant } from '../../derive';
import type { Filter } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { byteLength } from '../../platform/json';
import { linkedPages, pageKey, plainAddressesOf } from '../../text/linked-pages';
import { isWebUrl } from '../../text/urls';
import { posts, type Writing } from './collections';
import type { PostReference } from './contract';
import { postLimits } from './limits';

type Keyed = Pick<Writing, 'text' | 'attachments' | 'links' | 'type' | 'about' | 'keys'>;

export function referenceKey({ type, id }: PostReference): string {
  return digest(['about', type, id]);
}

export function linkKey(link: string): string {
  return digest(['link', pageKey(link)]);
}

export function hasKey(key: string): Filter<Pick<Writing, 'keys'>> {
  return ['keys', 'array-contains', key];
}

/** Firestore refuses a longer value in a query. */
export function fitsQuery(address: string): boolean {
  return byteLength(address) < 1500;
}

/** Those of its link cards and its text. */
export function pagesOf({ text, attachments }: Keyed): string[] {
  const cards = attachments.flatMap(({ type, url }) => (type === 'link' && url ? [url] : []));
  return linkedPages(text, postLimits.linksIndexed, cards.filter(isWebUrl));
}

/**
 * A plain address gets no key, since `links` finds it: also in the first release's posts, which have
 * no keys. Those have no type either, so lists by type go by keys alone, and spare two indexes.
 */
function needsKey({ type, links }: Keyed, link: string): boolean {
  return (
    type !== undefined ||
    !plainAddressesOf(link).some((plain) => fitsQuery(plain) && links.includes(plain))
  );
}

/** The field to write. A post that has never had a key goes without it. */
export function keysOf(writing: Keyed): Pick<Writing, 'keys'> {
  const links = pagesOf(writing).filter((link) => needsKey(writing, link));
  const keys = [...new Set([...(writing.about ?? []).map(referenceKey), ...links.map(linkKey)])];
  return keys.length > 0 || writing.keys ? { keys } : {};
}

export const keysFollowContent = invariant('keys', posts, (_docs, { data }) =>
  Promise.resolve(keysOf(data)),
);
