import { searchables } from '../../offers/searchable';
import { invalidField } from '../../platform/errors';
import type { Viewer } from '../../platform/feature-set';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Documents } from '../../platform/reader';
import { wordsIn } from '../../text/words';
import type { SearchResult } from '../offered.generated';
import { withSynonyms } from '../vocabulary/shared';
import type { TextEntry } from './collections';
import { discoveryContract } from './contract';
import { searchLimits } from './limits';
import { entriesWith, indexedWords, wordFor } from './text-index';

export const search = readHandler(
  discoveryContract.search,
  async ({ store, ...viewer }, { query, type, ...page }) => {
    const { wordsPerQuery } = searchLimits;
    const words = wordsIn(query);
    if (words.length === 0) return { items: [], cursor: null };
    if (words.length > wordsPerQuery)
      throw invalidField(['query'], `must have at most ${wordsPerQuery} words`);

    const pieces = await withSynonyms(store, words);
    return readPage(store, page, {
      rows: entriesWith(type ? [...pieces, [[wordFor(type)]]] : pieces),
      byId: true,
      selectsByContent: true,
      load: ({ data }, docs) => loadText(docs, viewer, data),
      filter({ text }) {
        const found = indexedWords(text);
        return pieces.every((wordings) =>
          wordings.some((phrase) => phrase.every((word) => found.has(word))),
        );
      },
      present: ({ result }) => result,
    });
  },
);

async function loadText(
  docs: Documents,
  viewer: Viewer,
  { type, id, authorId }: TextEntry,
): Promise<{ text: string; result: SearchResult } | undefined> {
  const offered = searchables.in(viewer.features).find((one) => one.type === type);
  const found = await offered?.load(docs, viewer, { id, authorId });
  if (!offered || !found) return undefined;
  return {
    text: [offered.textOf(found.fact)].flat().join(' '),
    result: { type, [type]: found.shown } as SearchResult,
  };
}
