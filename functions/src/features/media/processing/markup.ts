/** The start of a file as text, or nothing if it holds bytes that no text has. */
export function asText(head: Buffer): string | undefined {
  const text = new TextDecoder(encodingOf(head)).decode(head);
  // eslint-disable-next-line no-control-regex -- the "binary data bytes" of the MIME Sniffing standard
  return /[\x00-\x08\x0b\x0e-\x1a\x1c-\x1f]/.test(text) ? undefined : text;
}

/** Without a byte order mark, UTF-16 shows in the zero half of its first character. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** Space, processing instructions and comments may come before the first tag. */
const prolog = /^(?:\s|<\?.*?\?>|<!--.*?-->)*/s;
const svgStart = /^<(?:!doctype\s+|[\w.-]+:)?svg[\s/>[]/i;
/** The tags by which a browser guesses HTML, and a few more. An open comment could hide any of them. */
const htmlStart =
  /^<(?:!--|(?:!doctype\s+html|(?:[\w.-]+:)?html|head|body|script|iframe|title|style|meta|link|h1|div|font|table|form|img|a|b|br|p)[\s/>])/i;

/** Which kind of page, able to run scripts, a browser could take the file for. */
export function pageKind(head: Buffer): 'SVG' | 'HTML' | undefined {
  const start = new TextDecoder(encodingOf(head)).decode(head).replace(prolog, '');
  if (svgStart.test(start)) return 'SVG';
  return htmlStart.test(start) ? 'HTML' : undefined;
}
