// Reads what someone typed into a search.
import { plainWord, searchWordsIn, type SearchWord } from './search-words';

/**
 * Quotes of any language, closed or not. One that can also close opens nothing inside or after a
 * word, as in `27" screen`.
 */
const quoted =
  /(?:[“„‟«「『]|(?<![\p{L}\p{N}\p{M}])["＂”»])([^"＂“”„‟«»「」『』]*)["＂“”„‟«»」』]?/u;

export interface Query {
  /** The runs of words outside quotes. */
  loose: SearchWord[][];
  phrases: SearchWord[][];
}

export function parseQuery(query: string): Query {
  const runs = query.split(quoted).map((run) => [...searchWordsIn(run)]);
  const every = (side: number): SearchWord[][] =>
    runs.filter((words, n) => n % 2 === side && words.length > 0);
  return { loose: every(0), phrases: every(1) };
}

/** Whether the words stand in a row, whatever punctuation is between them. */
export function hasPhrase(text: SearchWord[], phrase: SearchWord[]): boolean {
  const isAt = ({ word }: SearchWord, at: number): boolean =>
    text[at]?.word === word || (text[at]?.parts.some((part) => plainWord(part) === word) ?? false);
  return text.some((_, start) => phrase.every((word, n) => isAt(word, start + n)));
}
