// Cuts text into words, as it is searched.
import { fold, type Folding } from './fold';

/** So many code points of a name or a tag are indexed. The rest is compared as results are read. */
const prefixLength = 30;

/** Letters and digits. Long runs go by pieces, because Node 20 copies a whole text for each word. */
const run = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]{0,499}/gu;

/** What stands between spaces and punctuation, folded. */
export function runsIn(text: string, folding: Folding = fold): string[] {
  return folding(text).match(run) ?? [];
}

let segmenter: Intl.Segmenter | undefined;

/** The words of a folded text, also in scripts that put no spaces. */
export function* locateWords(folded: string): Generator<{ word: string; at: number }> {
  for (const { 0: letters, index: start } of folded.matchAll(run)) {
    if (/^\p{ASCII}+$/u.test(letters)) yield { word: letters, at: start };
    else {
      segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
      for (const { segment, index } of segmenter.segment(letters)) {
        yield { word: segment, at: start + index };
      }
    }
  }
}

export function wordsIn(text: string, folding: Folding = fold): string[] {
  return Array.from(locateWords(folding(text)), ({ word }) => word);
}

/** Every beginning of a text, up to the length that is indexed. The last is its key. */
export function prefixesOf(text: string): string[] {
  const letters = Array.from(text).slice(0, prefixLength);
  return letters.map((_, at) => letters.slice(0, at + 1).join(''));
}
