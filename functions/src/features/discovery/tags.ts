import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { fold } from '../../text/fold';
import { prefixesOf } from '../../text/words';
import { normalizeTag } from '../posts/contract';
import { posts, speaksInPublic, tags } from '../posts/shared';
import { loadVisibleUser } from '../profiles/shared';
import { discoveryContract } from './contract';
import { searchLimits } from './limits';

export const completeTag = readHandler(
  discoveryContract.tags,
  ({ store, userId }, { prefix, ...page }) => {
    const wanted = fold(normalizeTag(prefix));
    if (wanted === '') return { items: [], cursor: null };
    const docs = store.remembering();
    return readPage(docs, page, {
      rows: tags.all(['prefixes', 'array-contains', prefixesOf(wanted).at(-1)]),
      rankField: 'count',
      selectsByContent: true,
      load: async ({ data }) =>
        fold(data.tag).startsWith(wanted) && (await isInSight(docs, userId, data.tag))
          ? data
          : undefined,
      present: ({ tag, count }) => ({ tag, counts: { posts: count } }),
    });
  },
);

/** A tag is its author's text, so it is offered only while one of its posts would be shown. */
async function isInSight(docs: Reader, viewerId: string, tag: string): Promise<boolean> {
  const tagged = posts.all(
    ['visibility', '==', 'public'],
    ['authorIsRestricted', '==', false],
    ['tags', 'array-contains', tag],
  );
  for (const limit of [1, searchLimits.postsCheckedPerTag]) {
    const rows = await docs.find(tagged, {
      orderBy: ['createdAt', 'desc'],
      fields: ['authorId'],
      limit,
    });
    const authors = await Promise.all(
      rows.map(({ data }) => loadVisibleUser(docs, viewerId, data.authorId)),
    );
    if (authors.some(speaksInPublic)) return true;
  }
  return false;
}
