import { readHandler, writeHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { searchSettings } from '../../settings';
import { readingsOf } from '../../text/search-stems';
import { releasedReadingsOf, searchWordsIn, type SearchWord } from '../../text/search-words';
import { synonyms } from './collections';
import { vocabularyContract } from './contract';
import { vocabularyLimits } from './limits';
import { cutIntoPieces, findMeanings, keyOf, phrasesIn, requireFreePhrases } from './phrases';

/** The phrases that may stand for one piece of a query, each as its words. */
export type Wordings = SearchWord[][];

function wordingsOf(phrases: string[]): Wordings {
  return phrases.map((phrase) => [...searchWordsIn(phrase)]);
}

function exactKeyOf(wording: SearchWord[]): string {
  return keyOf(wording.map(({ word }) => word));
}

/** The exact one, and those of its stems. */
function keysOf(wording: SearchWord[]): string[] {
  return readingsOf(wording, searchSettings.languages).map(keyOf);
}

/** The first release made its keys of other words. */
function keysToLookUp(wording: SearchWord[]): string[] {
  return [...keysOf(wording), ...releasedReadingsOf(wording).map(keyOf)];
}

export const setSynonyms = writeHandler(
  vocabularyContract.setSynonyms,
  async ({ tx, now }, { setId = tx.newId(), phrases }) => {
    const wordings = wordingsOf(phrases);
    const stored = await findMeanings(tx, synonyms, wordings.flatMap(keysToLookUp));
    requireFreePhrases(
      stored.map(({ id, data }) => ({ id, keys: wordingsOf(data.phrases).map(exactKeyOf) })),
      [{ id: setId, keys: [...new Set(wordings.map(exactKeyOf))] }],
    );
    const keys = [...new Set(wordings.flatMap(keysOf))];
    tx.set(synonyms.doc({ setId }), { phrases, keys, createdAt: now });
    return { id: setId, phrases };
  },
);

export const removeSynonyms = writeHandler(vocabularyContract.removeSynonyms, ({ tx }, ids) => {
  tx.delete(synonyms.doc(ids));
  return {};
});

export const listSynonyms = readHandler(vocabularyContract.synonyms, ({ store }, page) =>
  readPage(store, page, {
    rows: synonyms.all(),
    load: ({ id, data: { phrases } }) => ({ id, phrases }),
    present: (set) => set,
  }),
);

/** Keys only lead to a set. Its phrases decide, since a released key can't tell "C++" from "C". */
export async function withSynonyms(docs: Reader, parts: SearchWord[][]): Promise<Wordings[]> {
  const maxWords = vocabularyLimits.wordsPerSynonym;
  const found = await findMeanings(
    docs,
    synonyms,
    phrasesIn(parts, maxWords).flatMap(keysToLookUp),
  );
  const sets = found.map(({ data }) => wordingsOf(data.phrases));
  const setsBy = (keys: (wording: SearchWord[]) => string[]): Map<string, Wordings> =>
    new Map(sets.flatMap((set) => set.flatMap(keys).map((key) => [key, set])));
  const [exact, byStem] = [setsBy((wording) => [exactKeyOf(wording)]), setsBy(keysOf)];
  const setOf = (phrase: SearchWord[]): Wordings | undefined =>
    exact.get(exactKeyOf(phrase)) ??
    keysOf(phrase)
      .map((key) => byStem.get(key))
      .find(Boolean);

  return parts
    .flatMap((words) => cutIntoPieces(words, maxWords, setOf))
    .map(({ words, meaning = [] }) => [words, ...meaning]);
}
