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

/** Chinese and Japanese put no space after a link, only their own punctuation. */
const fullWidthPunctuation = /[、。，！？：；（）「」『』【】]/g;

/**
 * twitter-text knows tags and mentions in every script, but cuts links off at most scripts, so
 * linkify finds those. Both load on first use, to keep them out of other functions' cold starts.
 */
export async function findEntities(text: string): Promise<Entities> {
  const [{ default: twitter }, links] = await Promise.all([
    import('twitter-text'),
    findLinks(text),
  ]);
  const isOutsideLinks = ({ indices: [at] }: { indices: [number, number] }): boolean =>
    !links.some(({ start, end }) => start < at && at < end);

  const tags = twitter.extractHashtagsWithIndices(text).filter(isOutsideLinks);
  const mentions = twitter.extractMentionsWithIndices(text).filter(isOutsideLinks);
  return {
    tags: unique(tags.map(({ hashtag }) => normalizeTag(hashtag)).filter(isTag)),
    handles: unique(mentions.map(({ indices: [at] }) => wholeHandle(text.slice(at + 1)))),
    links: unique(links.filter(({ isExplicit }) => isExplicit).map(({ href }) => href)),
  };
}

async function findLinks(text: string): Promise<Link[]> {
  const { find } = await import('linkifyjs');
  const spaced = text.replace(fullWidthPunctuation, ' ');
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
