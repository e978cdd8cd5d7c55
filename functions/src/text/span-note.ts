// A post or a comment notes its spans when it is written, so that no read has to parse its text.
// The client's listeners read the note too.

/** A tag, a mention or a link. `start` and `end` count UTF-16 code units. */
export interface Span {
  type: 'tag' | 'mention' | 'link';
  start: number;
  end: number;
  value: string;
}

export interface NotedText {
  text: string;
  mentions: string[];
  /** A comment has neither. */
  tags?: string[];
  links?: string[];
  spanNote?: string | null;
}

/** A value that the document lists is noted by its place there, so no user id is stored twice. */
type Note = [checksum: number, ...spans: [Span['type'], number, number, number | string][]];

/** Enough for any 500 characters. A longer text with more spans is parsed when it is read. */
const maxNoteBytes = 4000;

export function writeSpanNote(noted: NotedText, spans: Span[]): string | null {
  const entries = spans.map(({ type, start, end, value }) => {
    const place = listOf(noted, type).indexOf(value);
    return [type, start, end, place < 0 ? value : place];
  });
  const note = JSON.stringify([checksumOf(noted), ...entries]);
  return new TextEncoder().encode(note).length <= maxNoteBytes ? note : null;
}

/** `undefined` if only the text can tell. */
export function readSpanNote(noted: NotedText): Span[] | undefined {
  if (!mayHaveSpans(noted)) return [];
  if (!noted.spanNote) return undefined;
  const [checksum, ...entries] = JSON.parse(noted.spanNote) as Note;
  if (checksum !== checksumOf(noted)) return undefined;
  return entries.map(([type, start, end, given]) => {
    const value = typeof given === 'string' ? given : (listOf(noted, type)[given] ?? '');
    return { type, start, end, value };
  });
}

export function mayHaveSpans({ text, mentions, tags = [], links }: NotedText): boolean {
  const hasLinks = links ? links.length > 0 : /https?:|www\./i.test(text);
  return hasLinks || tags.length > 0 || mentions.length > 0;
}

function listOf({ tags = [], mentions, links = [] }: NotedText, type: Span['type']): string[] {
  return { tag: tags, mention: mentions, link: links }[type];
}

/** FNV-1a. The first release leaves the note behind when it edits a text or erases a mention. */
function checksumOf({ text, tags = [], mentions, links = [] }: NotedText): number {
  const all = JSON.stringify([text, tags, mentions, links]);
  let sum = 0x811c9dc5;
  for (let at = 0; at < all.length; at++) sum = Math.imul(sum ^ all.charCodeAt(at), 0x01000193);
  return sum >>> 0;
}
