// Whether a text has one of the words that a reader doesn't want to see.
import { findEntities } from './entities';
import { hasPhrase } from './search-query';
import { plainWord, searchWordsIn, type SearchWord } from './search-words';
import { tagKey } from './tags';

interface Muted {
  words: SearchWord[];
  /** If it was typed as a tag, which leaves the plain word alone. */
  tag: string | undefined;
}

function parse(typed: string): Muted {
  const [tag] = /^[#＃]\S+$/.test(typed) ? findEntities(typed).tags : [];
  return { words: [...searchWordsIn(typed)], tag: tag && tagKey(tag) };
}

/** The same for all spellings that mute the same. Empty for one that would mute nothing. */
export function mutedWordKey(typed: string): string {
  const { words, tag } = parse(typed);
  return tag ? `#${tag}` : words.map(({ word }) => word).join(' ');
}

/** "Don's" has the word `don`, but "don't" has not. */
function wholeWordsIn(text: string): SearchWord[] {
  return Array.from(searchWordsIn(text), (one) =>
    /n\Wt$/.test(one.typed) ? { ...one, parts: [] } : one,
  );
}

export function matcherOf(mutedWords: string[]): (text: string) => boolean {
  const muted = mutedWords.map(parse);
  return (text) => {
    const words = wholeWordsIn(text);
    const present = new Set(words.flatMap(({ word, parts }) => [word, ...parts.map(plainWord)]));
    const tags = /[#＃]/.test(text) ? findEntities(text).tags.map(tagKey) : [];
    return muted.some(({ words: phrase, tag }) =>
      tag
        ? tags.includes(tag)
        : phrase.every(({ word }) => present.has(word)) && hasPhrase(words, phrase),
    );
  };
}
