// Finds a person or a group by the start of a handle, or by the starts of the words of a name.
import { fold } from './fold';
import { releasedSpellings } from './search-words';
import { locateWords, prefixesOf } from './words';

export interface Named {
  /** A group has none. */
  handle?: string;
  displayName: string;
}

/** Any two of a name's first words are indexed together, by this many letters of each. */
const paired = { words: 6, letters: 6 };

/** A query of up to this many words is also looked up with its last words first. */
const rotatedWords = 4;

function spaced(text: string): string {
  return text.replace(/[\s\p{Pd}]+/gu, ' ').trim();
}

/** Without what people leave out of "O'Hara" or "J.R.", or put into "Stone, Mira". */
function tidied(folded: string): string {
  return spaced(folded.replace(/['.]/g, '').replaceAll(',', ' '));
}

/** As it is written, without its punctuation, and with its hyphenated words as one. */
function waysToWrite(name: string): string[] {
  const folded = fold(name);
  return [spaced(folded), tidied(folded), tidied(folded.replace(/\p{Pd}/gu, ''))];
}

/** The handle, and the name from each of its words on, so that "ana ma" finds Ana Maria. */
function spellingsOf({ handle, displayName }: Named): string[] {
  const ends = waysToWrite(displayName).flatMap((name) =>
    [
      ...Array.from(name.matchAll(/(?<![^ ])[^ ]/g), ({ index }) => index),
      ...Array.from(locateWords(name), ({ at }) => at),
    ].map((at) => name.slice(at)),
  );
  return [...new Set(handle === undefined ? ends : [fold(handle), ...ends])];
}

function wordsOf(folded: string): string[] {
  return Array.from(locateWords(folded), ({ word }) => word);
}

/** The same in either order. No prefix of a name starts with a space. */
function pairKey(starts: string[]): string {
  return ` ${starts.toSorted().join(' ')}`;
}

function startsOf(word: string): string[] {
  return prefixesOf(word).slice(0, paired.letters);
}

export function indexedNameKeys(named: Named): string[] {
  const pairs = [...new Set(waysToWrite(named.displayName))].flatMap((name) => {
    const words = wordsOf(name).slice(0, paired.words).map(startsOf);
    return words.flatMap((starts, n) =>
      words
        .slice(n + 1)
        .flat()
        .flatMap((other) => starts.map((start) => pairKey([start, other]))),
    );
  });
  return [...new Set([...spellingsOf(named).flatMap(prefixesOf), ...pairs])];
}

export interface NameQuery {
  /** Whoever matches has one of these in their entry. At most 30, and none for an empty query. */
  keys: string[];
  matches: (named: Named) => boolean;
}

export function parseNameQuery(typed: string): NameQuery {
  const bare = (text: string): string => spaced(text).replace(/^@ ?/, '');
  const wanted = [bare(fold(typed)), tidied(bare(fold(typed)))].filter((one) => one !== '');
  const words = wordsOf(wanted.at(-1) ?? '').sort((a, b) => b.length - a.length);
  const pair = words.slice(0, 2).flatMap((word) => startsOf(word).slice(-1));
  // Entries of the first release have no pairs, and hold each keyboard's own letters.
  const released = releasedSpellings(typed)
    .map(bare)
    .flatMap((spelling) => [spelling, ...rotationsOf(tidied(spelling).split(' '))]);

  const keys = [...wanted, ...released].flatMap((one) => prefixesOf(one).slice(-1));
  return {
    keys: [...new Set(pair.length > 1 ? [...keys, pairKey(pair)] : keys)],
    matches: (named) =>
      spellingsOf(named).some((spelling) => wanted.some((one) => spelling.startsWith(one))) ||
      (words.length > 1 &&
        waysToWrite(named.displayName).some((name) => startWordsOf(wordsOf(name), words))),
  };
}

function rotationsOf(words: string[]): string[] {
  if (words.length > rotatedWords) return [];
  return words.map((_, n) => [...words.slice(n), ...words.slice(0, n)].join(' '));
}

/** Whether each start has a word of its own. The longest come first, and so choose first. */
function startWordsOf(words: string[], starts: string[]): boolean {
  const left = [...words];
  return starts.every((start) => {
    const at = left.findIndex((word) => word.startsWith(start));
    return at >= 0 && left.splice(at, 1).length > 0;
  });
}
