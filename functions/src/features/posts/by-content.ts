// Lists posts by a tag, a link or a reference. Each is a question to an array that the post carries.
import type { Filter } from '../../platform/collection';
import { invalidField } from '../../platform/errors';
import type { ReadContext } from '../../platform/handler';
import { newestFirst } from '../../platform/paging';
import { alternativesIn, inShares } from '../../platform/query';
import type { Documents, Reader } from '../../platform/reader';
import { pageKey, plainAddressesOf } from '../../text/linked-pages';
import { postsOfTypes, type PostQuery } from './by-type';
import { posts, type PostDoc } from './collections';
import type { PostReference } from './contract';
import { fitsQuery, hasKey, linkKey, pagesOf, referenceKey } from './keys';
import { isSameThing, requireReferable } from './references';
import { hasTag } from './tagged';

/** Each alternative repeats three conditions and the sort order, and a query takes 100 of those. */
const alternativesPerQuery = 20;

export interface ContentFilter {
  tag?: string | undefined;
  link?: string | undefined;
  about?: PostReference | undefined;
}

export interface Selector {
  filter: Filter<PostDoc>;
  /** A post that has one of these among its `links` is a candidate too. */
  addresses?: string[];
  /** The group whose posts are listed beside the public ones. */
  groupId?: string | null | undefined;
  /** Has the last word on a candidate. */
  matches?: (post: PostDoc, docs: Documents) => boolean | Promise<boolean>;
}

/** Firestore lets a query ask only one array. */
export function requireOneFilter({ tag, link, about }: ContentFilter, isByData: boolean): void {
  const [first, second] = Object.entries({ tag, link, about }).flatMap(([name, value]) =>
    value === undefined ? [] : [name],
  );
  if (first && second) throw invalidField([second], `cannot be given with ${first}`);
  if (first && isByData) throw invalidField([first], 'cannot be given with where or sort');
}

export async function selectorFor(
  context: ReadContext,
  { tag, link, about }: ContentFilter,
): Promise<Selector | undefined> {
  if (tag !== undefined) return { filter: hasTag(tag) };
  if (link !== undefined) {
    const page = pageKey(link);
    return {
      filter: hasKey(linkKey(link)),
      // Until a repair, an older post with an unusual address is found by that very one.
      addresses: [...new Set([...plainAddressesOf(link), link])].filter(fitsQuery),
      // An edit by the first release leaves the keys of the earlier text.
      matches: (post) => [...pagesOf(post), ...post.links].some((one) => pageKey(one) === page),
    };
  }
  if (!about) return undefined;
  const docs = context.store.remembering();
  const kind = await requireReferable(docs, context, about);
  return {
    filter: hasKey(referenceKey(about)),
    groupId: await kind?.groupOf?.(docs, about.id),
    async matches({ authorId, about: all = [] }, page) {
      if (kind) return !(await kind.shutsOut?.(page, authorId, about.id));
      // Whatever guarded such a reference is gone.
      return all.some((one) => isSameThing(one, about) && !one.isGuarded);
    },
  };
}

/** The candidates among the posts that meet `filters`. The newest come first. */
export function postsByContent(
  docs: Reader,
  filters: Filter<PostDoc>[],
  { filter, addresses }: Selector,
  types: string[] | undefined,
): PostQuery {
  const query = postsOfTypes(docs, [...filters, filter], types);
  if (!addresses || types) return query;

  const perQuery = Math.floor(alternativesPerQuery / alternativesIn(query.rows));
  const byAddress = inShares(addresses, perQuery).map((some) =>
    posts.all(...filters, ['links', 'array-contains-any', some]),
  );
  return {
    rows: query.rows,
    async find(scan) {
      const found = await Promise.all(
        [query.rows, ...byAddress].map((rows) =>
          docs.find(rows, { ...scan, orderBy: ['createdAt', 'desc'] }),
        ),
      );
      const distinct = new Map(found.flat().map((row) => [row.id, row]));
      return [...distinct.values()].sort(newestFirst).slice(0, scan.limit);
    },
  };
}
