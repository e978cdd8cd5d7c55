// Finds the hashtags, mentions and links in a text.
import { twitterText } from './libraries';
import { locateLinks } from './links';
import { distinctTags, normalizeTag } from './tags';

export interface Entities {
  tags: string[];
  /** In lower case, without "@". */
  handles: string[];
  links: string[];
}

/** One of the `Entities`, each time that it is typed. */
export interface Located {
  start: number;
  end: number;
  value: string;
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

export function findEntities(text: string): Entities {
  const { tags, handles, links } = locateEntities(text);
  const valuesOf = (all: Located[]): string[] => [...new Set(all.map(({ value }) => value))];
  return { tags: distinctTags(valuesOf(tags)), handles: valuesOf(handles), links: valuesOf(links) };
}

/**
 * twitter-text knows tags and mentions in every script, but cuts links off at most scripts, so
 * linkify finds those.
 */
export function locateEntities(text: string): Record<keyof Entities, Located[]> {
  const twitter = twitterText();
  const links = locateLinks(text);
  const isOutsideLinks = ({ indices: [at] }: { indices: [number, number] }): boolean =>
    !links.some(({ start, end }) => start < at && at < end);

  // Its own search for links can take seconds, and ours has found them already.
  const tags = (twitter as unknown as HashtagFinder)
    .extractHashtagsWithIndices(text.replace(astralLetter, 'éé'), { checkUrlOverlap: false })
    .filter(isOutsideLinks);
  const mentions = twitter.extractMentionsWithIndices(text).filter(isOutsideLinks);
  return {
    tags: tags.map(({ indices: [start, end] }) => ({
      start,
      end,
      value: normalizeTag(text.slice(start, end)),
    })),
    handles: mentions
      .map(({ indices: [at] }) => handleAt(text, at))
      .filter(({ end }) => !restOfName.test(text.slice(end))),
    links: links.flatMap(({ start, end, url }) =>
      url === undefined ? [] : { start, end, value: url },
    ),
  };
}

/** The "@" at `start` and its handle. twitter-text stops after 20 characters, which could be someone else's. */
export function handleAt(text: string, start: number): Located {
  const handle = text.slice(start + 1).replace(/\W.*/s, '');
  return { start, end: start + 1 + handle.length, value: handle.toLowerCase() };
}
