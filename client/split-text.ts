import type { TextSpan } from './contracts';

/** `text` is as it was typed, with its "#" or "@". */
export type TextPart =
  | { type: 'text'; text: string }
  | { type: 'tag'; text: string; tag: string }
  | { type: 'mention'; text: string; userId: string }
  | { type: 'link'; text: string; url: string };

/** A post, a quote, a revision or a comment. Other things with a text have no `spans`. */
export interface SplittableText {
  text: string;
  spans?: readonly TextSpan[] | undefined;
}

/**
 * Splits a text as the server read it. The parts' texts, joined, are the text. In one that the server
 * doesn't read, such as a message or a bio, it finds only addresses with `http://` or `https://`.
 */
export function splitText(source: SplittableText | string): TextPart[] {
  const { text, spans = addressesIn(text) }: SplittableText =
    typeof source === 'string' ? { text: source } : source;
  const parts: TextPart[] = [];
  let done = 0;
  for (const span of spans) {
    const part = partOf(span, text.slice(span.start, span.end));
    if (!part || span.start < done || span.end > text.length) continue;
    if (span.start > done) parts.push({ type: 'text', text: text.slice(done, span.start) });
    parts.push(part);
    done = span.end;
  }
  if (done < text.length) parts.push({ type: 'text', text: text.slice(done) });
  return parts;
}

/** A type that a later server adds stays plain. */
function partOf(
  { type, value }: { type: string; value: string },
  text: string,
): TextPart | undefined {
  if (type === 'tag') return { type, text, tag: value };
  if (type === 'mention') return { type, text, userId: value };
  return type === 'link' ? { type, text, url: value } : undefined;
}

/** Letters and what a URL may hold unescaped, with brackets only in pairs, and no punctuation at the end. */
const address =
  /https?:\/\/(?:[\p{L}\p{M}\p{N}_.~:/?#@!$&*+,;=%-]|\([\p{L}\p{M}\p{N}_.,%-]*\))*(?:[\p{L}\p{M}\p{N}_~/#@$&+=%-]|\([\p{L}\p{M}\p{N}_.,%-]*\))/giu;

function addressesIn(text: string): TextSpan[] {
  return [...text.matchAll(address)].flatMap(({ 0: value, index: start }) =>
    /^https?:\/\/[\p{L}\p{N}]/iu.test(value)
      ? { type: 'link' as const, start, end: start + value.length, value }
      : [],
  );
}
