import { findEntities, noteSpans, resolveMentions } from '../posts/shared';
import type { CommentDoc } from './collections';

/** As in a post: a handle that the `earlier` text had too keeps its meaning. */
export async function mentionsOf(
  writer: Parameters<typeof resolveMentions>[0],
  text: string,
  earlier?: CommentDoc,
): Promise<Pick<CommentDoc, 'mentions' | 'mentionedAs' | 'spanNote'>> {
  // Most texts have none, and need not load the parser.
  const found = /[@＠]/.test(text)
    ? await resolveMentions(writer, findEntities(text).handles, { at: [], earlier })
    : { mentions: [] };
  return { ...found, spanNote: noteSpans({ text, ...found }) };
}
