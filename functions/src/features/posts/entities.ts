// Finds the hashtags, mentions and links in a text.
import { isTag, normalizeTag } from './tags';

export interface Entities {
  tags: string[];
  /** In lower case, without "@". */
  handles: string[];
  links: string[];
}

interface Link {
  start: number;
  end: number;
  href: string;
  isExplicit: boolean;
}

/** The published types lack the options. */
interface HashtagFinder {
  extractHashtagsWithIndices: (
    text: string,
    options: { checkUrlOverlap: boolean },
  ) => { indices: [number, number] }[];
}

/** Punctuation of other scripts, which linkify would take as part of a link. */
const foreignPunctuation = /[、。，！？：；（）「」『』【】،؛؟۔।॥]/g;

/** A comma after a link's host, or the next word in a script that puts no spaces. */
const textAfterHost =
  /(https?:\/\/[a-z\d.-]{1,253}\.[a-z]{2,24})[,\u0E01-\u0E5B\u3041-\u30FF\u4E00-\u9FFF\uAC00-\uD7A3](?![^\s/]{0,63}\.\p{L})/giu;

/** twitter-text's tables lack the newer scripts, such as Adlam, which all lie past U+FFFF. */
const astralLetter = /(?=[\u{10000}-\u{10FFFF}])[\p{L}\p{M}]/gu;

/**
 * twitter-text knows tags and mentions in every script, but cuts links off at most scripts, so
 * linkify finds those. Both load on first use, to keep them out of other functions' cold starts.
 */
export async function findEntities(text: string): Promise<Entities> {
  const [{ default: twitter }, links] = await Promise.all([
    import('twitter-text'),
    locateLinks(text),
  ]);
  const isOutsideLinks = ({ indices: [at] }: { indices: [number, number] }): boolean =>
    !links.some(({ start, end }) => start < at && at < end);

  // Its own search for links can take seconds, and ours has found them already.
  const tags = (twitter as unknown as HashtagFinder)
    .extractHashtagsWithIndices(text.replace(astralLetter, 'éé'), { checkUrlOverlap: false })
    .filter(isOutsideLinks);
  const mentions = twitter.extractMentionsWithIndices(text).filter(isOutsideLinks);
  return {
    tags: unique(tags.map(({ indices }) => normalizeTag(text.slice(...indices))).filter(isTag)),
    handles: unique(mentions.map(({ indices: [at] }) => wholeHandle(text.slice(at + 1)))),
    links: explicit(links),
  };
}

export async function findLinks(text: string): Promise<string[]> {
  return explicit(await locateLinks(text));
}

function explicit(links: Link[]): string[] {
  return unique(links.filter(({ isExplicit }) => isExplicit).map(({ href }) => href));
}

async function locateLinks(text: string): Promise<Link[]> {
  const { find } = await import('linkifyjs');
  const spaced = text.replace(foreignPunctuation, ' ').replace(textAfterHost, '$1 ');
  return find(spaced, 'url', { defaultProtocol: 'https' }).map(({ start, end, href, value }) => ({
    start,
    end,
    href,
    // "notes.md" could be a domain, but was hardly meant as one.
    isExplicit: /^(https?:\/\/|www\.)/i.test(value),
  }));
}

/** twitter-text stops after 20 characters, which could be the handle of someone else. */
function wholeHandle(rest: string): string {
  return rest.replace(/\W.*/s, '').toLowerCase();
}

function unique(values: string[]): string[] {
  return [...new Set(values)];
}
