// The terms of a text: all that finds it. After a change, run `hearth audit --repair`.
import { searchSettings } from '../../settings';
import { findEntities } from '../../text/entities';
import { indexedForms } from '../../text/search-stems';
import { searchWordsIn } from '../../text/search-words';
import { tagKey } from '../../text/tags';
import { searchLimits } from './limits';

/** What restricts a search to one type. No text has such a word. */
export function typeTerm(type: string): string {
  return `type:${type}`;
}

/** The same in the first release. No newer entry has it, so a query can ask for the older alone. */
export function releasedTypeTerm(type: string): string {
  return `:${type}`;
}

/** The words, with their parts and their stems. */
export function wordTerms(texts: string[]): Set<string> {
  const [words, seen, terms] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const one of searchWordsIn(texts.join('\n'))) {
    const spelling = [one.word, one.typed, ...one.parts].join(' ');
    if (seen.has(spelling)) continue;
    seen.add(spelling);
    for (const form of indexedForms(one, searchSettings.languages)) {
      if (terms.add(form).size === searchLimits.termsIndexed) return terms;
    }
    if (words.add(one.word).size === searchLimits.wordsIndexed) break;
  }
  return terms;
}

/** The tags and mentions, as `#rain` and `@maple`. */
export function markTerms(texts: string[]): string[] {
  const marks = texts
    .filter((text) => /[#＃@＠]/.test(text))
    .map((text) => findEntities(text))
    .flatMap(({ tags, handles }) => [
      ...tags.map((tag) => `#${tagKey(tag)}`),
      ...handles.map((handle) => `@${handle}`),
    ]);
  return [...new Set(marks)].slice(0, searchLimits.marksIndexed);
}
