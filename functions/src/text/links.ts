// Finds where the links in a text begin and end.
import { linkify } from './libraries';
import { normalizeUrl, parseUrl } from './urls';

export interface Link {
  start: number;
  end: number;
  /** `undefined` for what only looks like an address, such as "notes.md". */
  url: string | undefined;
}

/** What linkify would take as part of a link: typographic punctuation, and hidden controls. */
const neverInLink =
  /[“”„‟«»‹›…‥—―、。，！？：；（）「」『』【】《》〈〉〔〕［］｡､،؛؟۔।॥։።။។\p{Bidi_Control}\u200B\u2060\uFEFF]/gu;

/** What can stand inside a link, but at its end belongs to the sentence. */
const closing = String.raw`[.,:;!?'"*\x60‘’‚–·•‼⁉‽．＂＇～〜\u200C\u200D]`;
const emoji = String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\uFE0F]`;
const tail = `(?:${closing}|${emoji})`;
/** An emoji that is a whole part of the path, or a whole value, stays. */
const sentenceEnd = new RegExp(`(?<!${tail})(?:(?<![/=])${tail}+|${closing}+)$`, 'u');

/** A comma or an apostrophe after a link's host, or the next word in a script that puts no spaces. */
const textAfterHost =
  /(https?:\/\/[a-z\d.-]{1,253}\.[a-z]{2,24})[,’\u0E01-\u0E5B\u3041-\u30FF\u4E00-\u9FFF\uAC00-\uD7A3](?=(?:[^\s/.]{0,63}\.(\p{L}{1,24}))?)/giu;

/** The same scripts before a link that has no scheme. */
const textBeforeHost = /[\u0E01-\u0E5B\u3041-\u30FF\u4E00-\u9FFF\uAC00-\uD7A3](?=www\.)/giu;

export function locateLinks(text: string): Link[] {
  const { find, test } = linkify();
  // One space for one character, so that positions hold.
  const spaced = text
    .replace(neverInLink, ' ')
    .replace(textBeforeHost, ' ')
    .replace(textAfterHost, (whole, link: string, nextLabel: string | undefined) =>
      nextLabel !== undefined && test(`example.${nextLabel}`) ? whole : `${link} `,
    );
  return find(spaced, 'url').map(({ start, value }) => {
    const typed = value.replace(sentenceEnd, '');
    const url = typed.replace(/^(?=www\.)/i, 'https://');
    const isLink = !/[#@$]/.test(text.charAt(start - 1)) && leadsSomewhere(url);
    return { start, end: start + typed.length, url: isLink ? normalizeLink(url) : undefined };
  });
}

function urlsOf(links: Link[]): string[] {
  return [...new Set(links.flatMap(({ url }) => url ?? []))];
}

export function findLinks(text: string): string[] {
  return /https?:|www\./i.test(text) ? urlsOf(locateLinks(text)) : [];
}

/**
 * Also for links that an earlier release stored with the punctuation after them. Letters of other
 * scripts alone are no reason to rewrite a link: apps show it, and look for it in the text.
 */
export function normalizeLink(link: string): string {
  const url = (link.split(neverInLink, 1)[0] ?? '').replace(sentenceEnd, '');
  const inAscii = url.replace(/(?!\p{ASCII})[\p{L}\p{M}\p{N}]/gu, 'x');
  return normalizeUrl(inAscii) === inAscii ? url : normalizeUrl(url);
}

function leadsSomewhere(url: string): boolean {
  const parsed = /^https?:\/\//i.test(url) ? parseUrl(url) : undefined;
  if (!parsed) return false;
  const { hostname, port, pathname } = parsed;
  if (/^(localhost|\d[\d.]+|\[.*\])$/.test(hostname)) return true;

  const labels = hostname.replace(/\.$/, '').split('.');
  if (!labels.every((label) => /^(?![-_])[\w-]{1,63}(?<![-_])$/.test(label))) return false;
  // A machine of an intranet, as in http://wiki/start.
  if (labels.length === 1) return port !== '' || pathname !== '/';
  return /^[^_]+\.([a-z]{2,}|xn--.+)$/.test(labels.slice(-2).join('.'));
}
