import { invalidField } from '../../platform/errors';
import type { Reader } from '../../platform/reader';
import { releasedSpellings } from '../../text/search-words';
import { facetValues, type FacetValueDoc } from './collections';
import type { Facets } from './contract';
import { vocabularyLimits } from './limits';
import { cutIntoPieces, findMeanings, keyOf, phrasesIn } from './phrases';
import { slugWordsIn } from './slug-words';

/** Stands between values, so that no phrase which is added later changes what a canonical slug means. */
const boundary = '--';

export interface Resolution {
  facets: Facets;
  labels: Record<string, string>;
  canonical: string;
  ignored: string[];
}

export async function resolveSlug(docs: Reader, slug: string): Promise<Resolution> {
  const { wordsPerSlug, wordsPerValue: maxWords } = vocabularyLimits;
  const parts = slug.split(boundary).map(slugWordsIn);
  if (parts.flat().length > wordsPerSlug) {
    throw invalidField(['slug'], `must have at most ${wordsPerSlug} words`);
  }
  // As it is typed, or else as another keyboard has it.
  const keysOf = (phrase: string[]): string[] => releasedSpellings(keyOf(phrase));
  const found = await findMeanings(docs, facetValues, phrasesIn(parts, maxWords).flatMap(keysOf));
  const known = new Map(found.flatMap(({ data }) => data.keys.map((key) => [key, data])));
  const valueOf = (phrase: string[]): FacetValueDoc | undefined =>
    keysOf(phrase)
      .map((key) => known.get(key))
      .find(Boolean);
  const pieces = parts.flatMap((words) => cutIntoPieces(words, maxWords, valueOf));

  // Of two values for one facet, the choice must not depend on their order.
  const chosen = new Map<string, FacetValueDoc>();
  const matches = pieces.flatMap(({ words, meaning }) => (meaning ? [{ words, meaning }] : []));
  matches.sort(
    (a, b) => b.words.length - a.words.length || (a.meaning.value < b.meaning.value ? -1 : 1),
  );
  for (const { meaning } of matches)
    if (!chosen.has(meaning.facet)) chosen.set(meaning.facet, meaning);

  const values = [...chosen.values()].sort((a, b) => (a.facet < b.facet ? -1 : 1));
  return {
    facets: Object.fromEntries(values.map(({ facet, value }) => [facet, value])),
    labels: Object.fromEntries(values.map(({ facet, label }) => [facet, label])),
    canonical: values.map(({ value }) => value).join(boundary),
    ignored: pieces
      .filter(({ meaning }) => !values.some(({ value }) => value === meaning?.value))
      .flatMap(({ words }) => words),
  };
}
