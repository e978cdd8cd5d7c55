// The posts of followed tags are stored in no feed. A read merges them in from the posts' own index.
import { idsInPath, type Filter } from '../../platform/collection';
import type { Position } from '../../platform/cursor';
import { newestOf, notBefore, type Source } from '../../platform/newest-of';
import { newestFirst } from '../../platform/paging';
import { inShares, termsPerQuery } from '../../platform/query';
import { positionOf, readingOn } from '../../platform/read-on';
import type { Reader, Row } from '../../platform/reader';
import { storedSpellingsOfTag } from '../../text/tags';
import { posts, type PostDoc } from '../posts/shared';
import { asRowOfFeed, type FoundEntry } from './collections';

interface Followed {
  userId: string;
  tags: string[];
  types: string[] | undefined;
}

/** A post has the same id and time on both sides, so it is one row wherever a page ends. */
export function withTaggedPosts(
  docs: Reader,
  findStored: Source<FoundEntry>,
  followed: Followed,
): Source<FoundEntry> {
  const findTagged = readingOn(taggedPosts(docs, followed));
  return async ({ after, limit }) => {
    const stored = await findStored({ after, limit });
    const tagged = await findTagged({ after, limit, floor: stored[limit - 1]?.data.createdAt });
    const rows = new Map(stored.map((row) => [row.id, row]));
    for (const one of tagged) {
      const row = asRowOfFeed(followed.userId, one);
      rows.set(row.id, {
        ...row,
        data: { ...row.data, byTag: rows.has(row.id) ? 'also' : 'only' },
      });
    }
    return [...rows.values()].sort(newestFirst).slice(0, limit);
  };
}

function taggedPosts(docs: Reader, { tags, types }: Followed): Source<PostDoc> {
  // Each alternative repeats three or four conditions and the sort order.
  const perQuery = Math.floor(termsPerQuery / (types ? 6 * types.length : 5));
  const sources = inShares(tags.flatMap(storedSpellingsOfTag), perQuery).map(
    (spellings): Source<PostDoc> =>
      ({ floor, after, limit }) =>
        docs.find(
          posts.all(
            ['tags', 'array-contains-any', spellings],
            ['visibility', '==', 'public'],
            ...(types ? [['type', 'in', types] satisfies Filter<PostDoc>] : []),
            ...notBefore(floor),
          ),
          { after: after && amongPosts(after), limit, orderBy: ['createdAt', 'desc'] },
        ),
  );

  return async ({ after, limit, floor }) => {
    const found = new Map<string, Row<PostDoc>>();
    // Two queries can find one post, and it then takes two places.
    for (let from = after; found.size < limit;) {
      const missing = limit - found.size;
      const rows = await newestOf(sources, { after: from, limit: missing, floor });
      for (const row of rows) found.set(row.id, row);
      const last = rows[missing - 1];
      if (!last) break;
      from = positionOf(last);
    }
    return [...found.values()];
  };
}

function amongPosts({ path, value }: Position): Position {
  return { path: posts.docAt(idsInPath(path).slice(-1)).path, value };
}
