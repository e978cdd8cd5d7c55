// What facets and synonyms share: phrases of one or more words, each with one meaning.
import type { Collection } from '../../platform/collection';
import { byteLength } from '../../platform/json';
import { perFilter } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import type { Meaning } from './collections';
import { phraseTaken } from './contract';
import { vocabularyLimits } from './limits';

export function keyOf(words: string[]): string {
  return words.join('-');
}

/** Those with any of the keys. One round trip, billed for what it finds. */
export async function findMeanings<Data extends Meaning, Pattern extends string>(
  docs: Reader,
  meanings: Collection<Data, Pattern>,
  keys: string[],
): Promise<Row<Data>[]> {
  const wanted = [...new Set(keys)].filter(
    (key) => key !== '' && byteLength(key) <= vocabularyLimits.phraseBytes,
  );
  const limit = vocabularyLimits.meaningsPerLookUp;
  const found = await Promise.all(
    perFilter(wanted).map((some) =>
      docs.find(meanings.all(['keys', 'array-contains-any', some]), { limit }),
    ),
  );
  return found.flat();
}

interface Claim {
  id: string;
  keys: string[];
}

/** Refuses a phrase that another document has, or would have. Read `stored` under a lock. */
export function requireFreePhrases(stored: Claim[], claims: Claim[]): void {
  const replaced = new Set(claims.map(({ id }) => id));
  const holders = new Map(
    stored
      .filter(({ id }) => !replaced.has(id))
      .flatMap(({ id, keys }) => keys.map((key) => [key, id])),
  );
  for (const { id, keys } of claims) {
    for (const key of keys) {
      const holder = holders.get(key);
      if (holder === id) throw phraseTaken(`"${id}" is given twice.`, { holder });
      if (holder !== undefined)
        throw phraseTaken(`"${key}" already belongs to "${holder}".`, { holder });
      holders.set(key, id);
    }
  }
}

/** Every few words in a row. No phrase reaches from one part into the next. */
export function phrasesIn<Word>(parts: Word[][], maxWords: number): Word[][] {
  return parts.flatMap((words) =>
    words.flatMap((_, at) =>
      words.slice(at, at + maxWords).map((_word, more) => words.slice(at, at + more + 1)),
    ),
  );
}

/** Some words in a row. A single one may have no meaning. */
export interface Piece<Word, Data> {
  words: Word[];
  meaning: Data | undefined;
}

/** Cuts words into pieces, in their order. Longer phrases are matched first, and of equally long ones the first. */
export function cutIntoPieces<Word, Data>(
  words: Word[],
  maxWords: number,
  meaningOf: (phrase: Word[]) => Data | undefined,
): Piece<Word, Data>[] {
  for (let length = Math.min(maxWords, words.length); length > 0; length--) {
    for (let at = 0; at + length <= words.length; at++) {
      const phrase = words.slice(at, at + length);
      const meaning = meaningOf(phrase);
      if (meaning)
        return [
          ...cutIntoPieces(words.slice(0, at), length, meaningOf),
          { words: phrase, meaning },
          ...cutIntoPieces(words.slice(at + length), length, meaningOf),
        ];
    }
  }
  return words.map((word) => ({ words: [word], meaning: undefined }));
}
