import { readHandler, writeHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { wordsIn } from '../../text/words';
import { synonyms } from './collections';
import { vocabularyContract } from './contract';
import { vocabularyLimits } from './limits';
import { keyOf, readPhrases, requireFreePhrases } from './phrases';

export const setSynonyms = writeHandler(
  vocabularyContract.setSynonyms,
  async ({ tx, now }, { setId = tx.newId(), phrases }) => {
    const keys = [...new Set(phrases.map((phrase) => keyOf(wordsIn(phrase))))];
    await requireFreePhrases(tx, synonyms, [{ id: setId, keys }]);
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

/** The phrases that may stand for one piece of a query, each as its words. */
export type Wordings = string[][];

export async function withSynonyms(docs: Reader, words: string[]): Promise<Wordings[]> {
  const maxWords = vocabularyLimits.wordsPerSynonym;
  const pieces = await readPhrases(docs, synonyms, { parts: [words], maxWords });
  return pieces.map((piece) => piece.meaning?.keys.map((key) => key.split('-')) ?? [piece.words]);
}
