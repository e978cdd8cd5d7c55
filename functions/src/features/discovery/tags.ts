import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { fold, foldAsReleased, keyboardSpellings } from '../../text/fold';
import { bareTag, tagKey } from '../../text/tags';
import { prefixesOf } from '../../text/words';
import { hasTag, posts, speaksInPublic, spellingIn, tags } from '../posts/shared';
import { loadVisibleUser } from '../profiles/shared';
import { discoveryContract } from './contract';
import { searchLimits } from './limits';

export const completeTag = readHandler(
  discoveryContract.tags,
  async ({ store, userId }, { prefix, ...page }) => {
    const typed = bareTag(prefix);
    const wanted = fold(typed);
    if (wanted === '') return { items: [], cursor: null };
    // Until a repair, an earlier release's tallies have the prefixes of their own keyboard.
    const spellings = new Set([...keyboardSpellings(wanted), foldAsReleased(typed)]);
    const keys = [...spellings].flatMap((spelling) => prefixesOf(spelling).slice(-1));
    const docs = store.remembering();
    const { items, cursor } = await readPage(docs, page, {
      rows: tags.all(['prefixes', 'array-contains-any', keys]),
      rankField: 'count',
      selectsByContent: true,
      async load({ data }) {
        if (!fold(data.tag).startsWith(wanted)) return undefined;
        const tag = await spellingInSight(docs, userId, data.tag);
        return tag === undefined ? undefined : { tag, count: data.count };
      },
      present: (counted) => counted,
    });
    const merged = mergeSpellings(items, (a, b) => a + b);
    return { items: merged.map(({ tag, count }) => ({ tag, counts: { posts: count } })), cursor };
  },
);

interface CountedTag {
  tag: string;
  count: number;
}

/** Until a repair, a tag can have one tally for each of an earlier release's spellings. */
export function mergeSpellings(
  ranked: CountedTag[],
  combine: (a: number, b: number) => number,
): CountedTag[] {
  const merged = new Map<string, CountedTag>();
  for (const one of ranked) {
    const first = merged.get(tagKey(one.tag));
    merged.set(tagKey(one.tag), first ? { ...first, count: combine(first.count, one.count) } : one);
  }
  return [...merged.values()].sort((a, b) => b.count - a.count);
}

/** A tag is its author's text, so it is offered only while one of its posts would be shown. */
async function spellingInSight(
  docs: Reader,
  viewerId: string,
  tag: string,
): Promise<string | undefined> {
  const tagged = posts.all(
    ['visibility', '==', 'public'],
    ['authorIsRestricted', '==', false],
    hasTag(tag),
  );
  for (const limit of [1, searchLimits.postsCheckedPerTag]) {
    const rows = await docs.find(tagged, {
      orderBy: ['createdAt', 'desc'],
      fields: ['authorId', 'tags'],
      limit,
    });
    const authors = await Promise.all(
      rows.map(({ data }) => loadVisibleUser(docs, viewerId, data.authorId)),
    );
    const shown = rows[authors.findIndex(speaksInPublic)];
    if (shown) return spellingIn(shown.data, tag);
  }
  return undefined;
}
