// Finds the hashtags, mentions and links in a text.
import { twitterText } from './libraries';
import { locateLinks, urlsOf } from './links';
import { distinctTags, normalizeTag } from './tags';

export interface Entities {
  tags: string[];
  /** In lower case, without "@". */
  handles: string[];
  links: string[];
}

/** The published types lack the options. */
interface HashtagFinder {
  extractHashtagsWithIndices: (
    text: string,
    options: { checkUrlOverlap: boolean },
  ) => { indices: [number, number] }[];
}

/** twitter-text's tables lack the newer scripts, such as Adlam, which all lie past U+FFFF. */
const astralLetter = /(?=[\u{10000}-\u{10FFFF}])[\p{L}\p{M}]/gu;

/**
 * What shows a handle to be only the start of a name, as in "@maple-smith" or "@maple.example".
 * Other scripts may follow at once, since Japanese and Korean put no space there.
 */
const restOfName =
  /^(@|[.\-\u2010\u2011\u00AD\u200B-\u200D\u2060]?[\d\p{sc=Latin}]|[\p{sc=Cyrillic}\p{sc=Greek}\u0300-\u036F])/u;

/**
 * twitter-text knows tags and mentions in every script, but cuts links off at most scripts, so
 * linkify finds those.
 */
export function findEntities(text: string): Entities {
  const twitter = twitterText();
  const links = locateLinks(text);
  const isOutsideLinks = ({ indices: [at] }: { indices: [number, number] }): boolean =>
    !links.some(({ start, end }) => start < at && at < end);

  // Its own search for links can take seconds, and ours has found them already.
  const tags = (twitter as unknown as HashtagFinder)
    .extractHashtagsWithIndices(text.replace(astralLetter, 'éé'), { checkUrlOverlap: false })
    .filter(isOutsideLinks);
  const mentions = twitter.extractMentionsWithIndices(text).filter(isOutsideLinks);
  const handles = mentions.flatMap(({ indices: [at] }) => wholeHandle(text.slice(at + 1)) ?? []);
  return {
    tags: distinctTags(tags.map(({ indices }) => normalizeTag(text.slice(...indices)))),
    handles: [...new Set(handles)],
    links: urlsOf(links),
  };
}

/** twitter-text stops after 20 characters, which could be the handle of someone else. */
function wholeHandle(rest: string): string | undefined {
  const handle = rest.replace(/\W.*/s, '');
  return restOfName.test(rest.slice(handle.length)) ? undefined : handle.toLowerCase();
}
