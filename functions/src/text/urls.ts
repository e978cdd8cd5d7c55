// Web addresses: how they are pasted, how they are stored, and which lead to the same page.
import { withoutHiddenText } from './names';

/** Without what comes along when an address is copied, and with the scheme that "www." implies. */
export function unwrapUrl(pasted: string): string {
  return withoutHiddenText(pasted)
    .replace(/^[<"'“„‘«「](.*)[>"'”“’»」]$/s, '$1')
    .replace(/^(?=www\.)/i, 'https://');
}

/** Not `URL.canParse`: once Node 20 has optimised that, it refuses hosts such as "münchen.de". */
export function parseUrl(url: string): URL | undefined {
  try {
    return new URL(url);
  } catch {
    return undefined;
  }
}

export function isWebUrl(url: string): boolean {
  return /^https?:\/\/[^\p{Cc}\p{Cs}]+$/iu.test(url) && parseUrl(url) !== undefined;
}

/**
 * The address as a browser would request it, with nothing in it that could end an HTML attribute.
 * A bare host gains no "/", so that a clean address comes back as it was sent. What is no web
 * address, such as a Storage path, stays as it is.
 */
export function normalizeUrl(url: string): string {
  if (!/^https?:\/\//i.test(url)) return url;
  const href = parseUrl(url)?.href ?? url;
  const isBareHost = /^https?:\/\/[^/\\?#]+$/i.test(url);
  // The standard leaves some of these in a host, a path or a query.
  return (isBareHost ? href.replace(/\/$/, '') : href).replace(
    /["'<>`]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Parameters that say where a visitor came from, and never which page is meant. */
const tracking =
  /^(utm_\w+|(fb|g|d|ms|tw|tt|y)clid|[gw]braid|gad_\w+|srsltid|igsh(id)?|mibextid|mc_[ce]id|mkt_tok|_ga|_gl|_hs(enc|mi))(=|$)/i;

/** On these sites `si` names who shared a link. Elsewhere it can mean anything. */
const sitesWithShareIds = /(^|\.)(youtube\.com|youtu\.be|spotify\.com)$/;

/** The host and the rest of an address, without the scheme, "www.", a last "/" and the fragment. */
export function pageAsReleased(url: string | URL): [host: string, rest: string] {
  const { host, pathname, search } = new URL(url);
  const rest = `${pathname.replace(/\/$/, '')}${search}`;
  return [host.replace(/^www\./, ''), rest.replace(/%[\da-f]{2}/gi, (code) => code.toUpperCase())];
}

/** The same for all addresses of one page: it also ignores tracking, and needless escapes. */
export function pageAt(url: string): [host: string, rest: string] {
  const page = new URL(normalizeUrl(url));
  const isTracking = (parameter: string): boolean =>
    tracking.test(parameter) || (parameter.startsWith('si=') && sitesWithShareIds.test(page.host));
  page.search = page.search
    .slice(1)
    .split('&')
    .filter((parameter) => parameter !== '' && !isTracking(parameter))
    .join('&');
  const [host, rest] = pageAsReleased(page);
  return [
    host,
    rest.replace(/%[2-7][\dA-F]/g, (code) => {
      const character = decodeURIComponent(code);
      return /[\w.~()-]/.test(character) ? character : code;
    }),
  ];
}
