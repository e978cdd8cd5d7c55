// Whether a text has one of the words that a reader doesn't want to see.
import { findEntities } from './entities';
import { withoutHiddenText } from './names';
import { hasPhrase } from './search-query';
import { plainWord, searchWordsIn, type SearchWord } from './search-words';
import { tagKey } from './tags';

interface Muted {
  words: SearchWord[];
  /** If it was typed as a tag or a mention, which leaves the plain word alone. */
  mark: string | undefined;
}

function marksIn(text: string): string[] {
  if (!/[#＃@＠]/.test(text)) return [];
  const { tags, handles } = findEntities(text);
  return [...tags.map((tag) => `#${tagKey(tag)}`), ...handles.map((handle) => `@${handle}`)];
}

/** "Don's" has the word `don`, but "don't" has not. Nor has "I'll" the word `ill`. */
function wholeWordsIn(text: string): SearchWord[] {
  return Array.from(searchWordsIn(text), (one) => {
    if (/['’](ll|d|re)$/.test(one.typed))
      return { ...one, word: one.typed.replace('’', "'"), parts: [] };
    return /n['’]t$/.test(one.typed) ? { ...one, parts: [] } : one;
  });
}

function parse(pasted: string): Muted {
  const typed = withoutHiddenText(pasted).replace(/^\p{Default_Ignorable_Code_Point}+/u, '');
  return /^[#＃@＠]\S+$/.test(typed)
    ? { words: [], mark: marksIn(typed)[0] }
    : { words: wholeWordsIn(typed), mark: undefined };
}

/** The same for all spellings that mute the same. Empty for one that would mute nothing. */
export function mutedWordKey(typed: string): string {
  const { words, mark } = parse(typed);
  return mark ?? words.map(({ word }) => word).join(' ');
}

export function matcherOf(mutedWords: string[]): (text: string) => boolean {
  const muted = mutedWords.map(parse);
  return (text) => {
    const words = wholeWordsIn(text);
    const present = new Set(words.flatMap(({ word, parts }) => [word, ...parts.map(plainWord)]));
    const marks = marksIn(text);
    return muted.some(({ words: phrase, mark }) =>
      phrase.length === 0
        ? marks.some((one) => one === mark)
        : phrase.every(({ word }) => present.has(word)) && hasPhrase(words, phrase),
    );
  };
}
