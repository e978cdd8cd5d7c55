import { searchables } from '../../offers/searchable';
import type { Selection } from '../../platform/collection';
import { invalidField } from '../../platform/errors';
import type { Viewer } from '../../platform/feature-set';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Scan } from '../../platform/query';
import type { Documents, Reader, Row } from '../../platform/reader';
import { parseQuery } from '../../text/search-query';
import type { SearchWord } from '../../text/search-words';
import type { SearchResult } from '../offered.generated';
import { withSynonyms } from '../vocabulary/shared';
import { textIndex, type TextEntry } from './collections';
import { discoveryContract } from './contract';
import { searchLimits } from './limits';
import { planSearch } from './search-plan';
import { markTerms } from './search-terms';

export const search = readHandler(
  discoveryContract.search,
  async ({ store, ...viewer }, { query, type, ...page }) => {
    const { loose, phrases } = parseQuery(query);
    const words = [...loose, ...phrases].flat();
    if (words.length === 0) return { items: [], cursor: null };
    requireFewWords(words);

    const { selections, matches } = planSearch(
      { pieces: await withSynonyms(store, loose), phrases, marks: markTerms([query]) },
      { type, types: searchables.in(viewer.features).map((one) => one.type) },
    );
    return readPage(store, page, {
      rows: textIndex.all(),
      byId: true,
      selectsByContent: true,
      find: (scan) => findInAny(store, selections, scan),
      load: ({ data }, docs) => loadTexts(docs, viewer, data),
      filter: ({ texts }) => matches(texts),
      present: ({ result }) => result,
    });
  },
);

function requireFewWords(words: SearchWord[]): void {
  const { wordsPerQuery } = searchLimits;
  const emoji = words.filter(({ typed }) => typed === '').length;
  if (Math.max(emoji, words.length - emoji) > wordsPerQuery) {
    throw invalidField(['query'], `must have at most ${wordsPerQuery} words, and as many emoji`);
  }
}

async function findInAny(
  docs: Reader,
  selections: Selection<TextEntry>[],
  scan: Scan<TextEntry>,
): Promise<Row<TextEntry>[]> {
  const fields = ['type', 'id', 'authorId'];
  const found = await Promise.all(selections.map((some) => docs.find(some, { ...scan, fields })));
  return [...new Map(found.flat().map((row) => [row.id, row])).values()]
    .sort((a, b) => Buffer.compare(Buffer.from(a.id), Buffer.from(b.id)))
    .slice(0, scan.limit);
}

async function loadTexts(
  docs: Documents,
  viewer: Viewer,
  { type, id, authorId }: TextEntry,
): Promise<{ texts: string[]; result: SearchResult } | undefined> {
  const offered = searchables.in(viewer.features).find((one) => one.type === type);
  const found = await offered?.load(docs, viewer, { id, authorId });
  if (!offered || !found) return undefined;
  return {
    texts: [offered.textOf(found.fact)].flat(),
    result: { type, [type]: found.shown } as SearchResult,
  };
}
