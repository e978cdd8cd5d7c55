// The pages that a text links to. Posts and questions are found by these.
import { findLinks } from './links';
import { pageAt } from './urls';

/** The same for all addresses of one page. */
export function pageKey(link: string): string {
  return pageAt(link).join('');
}

/** One address for each of the first `max` pages. `more` are addresses that stand beside the text. */
export function linkedPages(text: string, max: number, more: string[] = []): string[] {
  // Markdown around a link would be taken for a part of it.
  const links = [...more, ...findLinks(text.replace(/\]\(|[*`]/g, ' '))];
  return [...new Map(links.map((link) => [pageKey(link), link])).values()].slice(0, max);
}

/** The usual ways to write a page's address: with either scheme, "www." and a last "/", or without. */
export function plainAddressesOf(link: string): string[] {
  const [host, rest] = pageAt(link);
  return ['https://', 'https://www.', 'http://', 'http://www.'].flatMap((start) =>
    [rest, rest.replace(/\?|$/, '/$&')].map((end) => start + host + end),
  );
}
