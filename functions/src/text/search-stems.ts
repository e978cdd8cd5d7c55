// The forms under which a word is indexed and looked up.
import { LRUCache } from 'lru-cache';
import { likelyNoun } from './search-korean';
import { plainWord, type SearchWord } from './search-words';

interface Stemmer {
  stem: (word: string) => string;
}

interface Snowball {
  newStemmer: (language: string) => Stemmer;
}

const stemmers = new Map<string, Stemmer>();

/** Nothing longer is a word, and some stemmers take quadratic time. */
const stemmable = /^[\p{L}\p{M}'’\u200C]{2,60}$/u;

/** These put an article before an apostrophe, as in "l'été". */
const eliding = ['catalan', 'french', 'italian'];

/** Each event of a post works its terms out twice, also when only a count has changed. */
const recentStems = new LRUCache<string, string>({ max: 10_000 });

/** Loads on first use, outside a cold start. `import()` would not do: effects are synchronous. */
function stemmerOf(language: string): Stemmer {
  const stemmer =
    stemmers.get(language) ??
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    (require('snowball-stemmers') as Snowball).newStemmer(language);
  stemmers.set(language, stemmer);
  return stemmer;
}

function stemOf(typed: string, language: string): string {
  if (!stemmable.test(typed)) return plainWord(typed);
  const word = typed.replaceAll('’', "'").replaceAll('\u200C', '');
  const bare = eliding.includes(language) ? word.replace(/^(.|qu|un|.{0,3}ll)'/, '') : word;
  const key = `${language} ${bare}`;
  const stem = recentStems.get(key) ?? plainWord(stemmerOf(language).stem(bare));
  recentStems.set(key, stem);
  return stem || plainWord(typed);
}

/** All that finds a word of a text. */
export function indexedForms({ word, typed, parts }: SearchWord, languages: string[]): string[] {
  if (typed === '') return [word];
  // Stemmers go by accents, which a query may lack.
  const spellings = new Set([typed, ...parts].flatMap((one) => [one, plainWord(one)]));
  return [...spellings].flatMap((spelling) => [
    plainWord(spelling),
    ...languages.map((language) => stemOf(spelling, language)),
  ]);
}

/** The ways to read some words of a query: first as they stand, then by each language's stems. */
export function readingsOf(words: SearchWord[], languages: string[]): string[][] {
  const readBy = (formOf: (typed: string) => string): string[] =>
    words.map(({ word, typed }) => (typed === '' ? word : formOf(typed)));
  return distinct([
    words.map(({ word }) => word),
    readBy((typed) => plainWord(likelyNoun(typed))),
    ...languages.map((language) => readBy((typed) => stemOf(typed, language))),
  ]);
}

export function distinct(readings: string[][]): string[][] {
  return [...new Map(readings.map((words) => [words.join(' '), words])).values()];
}
