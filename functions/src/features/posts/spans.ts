// Where the tags, mentions and links of a post or a comment stand in its text.
import type { Documents } from '../../platform/reader';
import { locateEntities, type Located } from '../../text/entities';
import { normalizeLink } from '../../text/links';
import { handlesInOrder, locateHandlesAsReleased } from '../../text/released-mentions';
import {
  mayHaveSpans,
  readSpanNote,
  writeSpanNote,
  type NotedText,
  type Span,
} from '../../text/span-note';
import { plainTag, tagKey } from '../../text/tags';
import type { Writing } from './collections';
import { notedHandles, presentHandles } from './mentions';

type StoredText = NotedText & Pick<Writing, 'mentionedAs'>;

/** The `spanNote` of a text whose mentions have just been resolved. */
export function noteSpans(written: StoredText): string | null {
  if (!mayHaveSpans(written)) return null;
  const located = locateEntities(written.text);
  const named = notedHandles(written, valuesOf(located.handles)) ?? [];
  return writeSpanNote(written, confirmed(written, located, named));
}

/** Without a note that fits, it parses the text, and may read the users whom that mentions. */
export async function loadSpans(docs: Documents, stored: StoredText): Promise<Span[]> {
  const noted = readSpanNote(stored);
  if (noted) return noted;
  const located = locateEntities(stored.text);
  const named = notedHandles(stored, valuesOf(located.handles));
  if (named) return confirmed(stored, located, named);

  const handles = locateHandlesAsReleased(stored.text);
  const typed = valuesOf(handles);
  const inOrder =
    typed.length === stored.mentions.length
      ? typed
      : handlesInOrder(typed, await presentHandles(docs, stored.mentions));
  const inferred = inOrder.map((handle) => (handle === undefined ? [] : [handle]));
  return confirmed(stored, { ...located, handles }, inferred);
}

/** The field to write if a stored text lacks a note that fits, as those of the first release do. */
export async function missingSpanNote(
  docs: Documents,
  stored: StoredText,
): Promise<Pick<NotedText, 'spanNote'>> {
  const spanNote = readSpanNote(stored)
    ? null
    : writeSpanNote(stored, await loadSpans(docs, stored));
  return spanNote === null ? {} : { spanNote };
}

/** The `spanNote` once a user is no longer among the text's `mentions`. */
export function spanNoteWithout(stored: NotedText, userId: string): string | null {
  const spans = readSpanNote(stored)?.filter(
    ({ type, value }) => type !== 'mention' || value !== userId,
  );
  const mentions = stored.mentions.filter((id) => id !== userId);
  return spans?.length ? writeSpanNote({ ...stored, mentions }, spans) : null;
}

function valuesOf(located: Located[]): string[] {
  return [...new Set(located.map(({ value }) => value))];
}

/** Those that the document lists. `named` has the handles of each of its mentions. */
function confirmed(
  { tags = [], mentions, links }: StoredText,
  located: ReturnType<typeof locateEntities>,
  named: string[][],
): Span[] {
  const tagsByKey = new Map(tags.map((tag) => [tagKey(tag), plainTag(tag)]));
  const urls = links && new Set(links.map(normalizeLink));
  const spans = [
    ...spansOf('tag', located.tags, (tag) => tagsByKey.get(tagKey(tag))),
    ...spansOf('mention', located.handles, (one) =>
      mentions.find((_, n) => named[n]?.includes(one)),
    ),
    ...spansOf('link', located.links, (url) => (!urls || urls.has(url) ? url : undefined)),
  ].sort((a, b) => a.start - b.start);
  // A tag can run into a link, as in "#東京www.example.com".
  return spans.map((span, n) => ({
    ...span,
    end: Math.min(span.end, spans[n + 1]?.start ?? span.end),
  }));
}

function spansOf(
  type: Span['type'],
  located: Located[],
  meaningOf: (typed: string) => string | undefined,
): Span[] {
  return located.flatMap(({ start, end, value: typed }) => {
    const value = meaningOf(typed);
    return value === undefined ? [] : { type, start, end, value };
  });
}
