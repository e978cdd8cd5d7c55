// Whom the handles in a text mean. A handle can change hands, so a post remembers whom each meant.
import type { Timestamp } from 'firebase-admin/firestore';
import { digest } from '../../platform/digest';
import { invalidField } from '../../platform/errors';
import type { WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { profileLimits } from '../profiles/limits';
import { findHolder, loadVisibleUser, users } from '../profiles/shared';
import type { PostDoc, Writing } from './collections';
import { findEntities } from './entities';
import { postLimits } from './limits';

export type Writer = Pick<WriteContext, 'store' | 'userId'>;
type Mentioning = Pick<Writing, 'mentions' | 'mentionedAs'>;
export type EarlierText = Mentioning & Pick<Writing, 'text'>;

/** A user's id as the key of a map. */
export function mentionKey(userId: string): string {
  return digest(userId);
}

/** A handle that the `earlier` text had too keeps its meaning, even if that was nobody. */
export async function resolveMentions(
  writer: Writer,
  handles: string[],
  { at, earlier }: { at: string[]; earlier?: EarlierText },
): Promise<Mentioning> {
  if (handles.length > postLimits.mentions) {
    throw invalidField([...at, 'text'], `must mention at most ${postLimits.mentions} people`);
  }
  const known = earlier && (await meaningsIn(writer.store, earlier));
  const meant = await Promise.all(
    handles.map(async (handle) => known?.get(handle) ?? lookUp(writer, handle)),
  );
  const mentions = [...new Set(meant.flat())];
  const handlesOf = (id: string): string[] => handles.filter((_, n) => meant[n]?.includes(id));
  return {
    mentions,
    mentionedAs: Object.fromEntries(mentions.map((id) => [mentionKey(id), handlesOf(id)])),
  };
}

/** A mention of nobody, or of someone whom the writer may not see, stays plain text. */
async function lookUp({ store, userId }: Writer, handle: string): Promise<string[]> {
  if (handle.length > profileLimits.handleLength) return [];
  const holderId = await findHolder(store, handle);
  return holderId !== undefined && (await loadVisibleUser(store, userId, holderId))
    ? [holderId]
    : [];
}

/** The users whom each handle of a stored text stands for. */
async function meaningsIn(docs: Documents, earlier: EarlierText): Promise<Map<string, string[]>> {
  const { text, mentions } = earlier;
  const { handles } = findEntities(text);
  const named = notedHandles(earlier, handles) ?? (await inferHandles(docs, mentions, handles));
  return new Map(
    handles.map((handle) => [handle, mentions.filter((_, n) => named[n]?.includes(handle))]),
  );
}

/** The handles of each mention. The first release notes none, and its edits leave those of an earlier text. */
export function notedHandles(
  { mentions, mentionedAs = {} }: Mentioning,
  handles: string[],
): string[][] | undefined {
  const noted = mentions.map((id) => mentionedAs[mentionKey(id)] ?? []);
  const isNoted = noted.every((own) => own.length > 0 && own.every((one) => handles.includes(one)));
  return isNoted ? noted : undefined;
}

export function presentHandles(
  docs: Documents,
  userIds: string[],
): Promise<(string | undefined)[]> {
  return Promise.all(
    userIds.map(async (userId) => (await docs.get(users.doc({ userId })))?.handle.toLowerCase()),
  );
}

/**
 * Mentions are stored in the order of their handles. If some handle meant nobody, that doesn't
 * tell, and someone who has since been renamed stays mentioned by any handle that is left over.
 */
async function inferHandles(
  docs: Documents,
  mentions: string[],
  handles: string[],
): Promise<string[][]> {
  if (mentions.length === handles.length) return handles.map((handle) => [handle]);
  const present = await presentHandles(docs, mentions);
  const leftOver = handles.filter((handle) => !present.includes(handle));
  return present.map((handle) => (handle && handles.includes(handle) ? [handle] : leftOver));
}

/** A mention that stays keeps its time, so that nobody is notified again. */
export function mentionTimes(
  before: Pick<PostDoc, 'mentions' | 'mentionedAt'>,
  mentions: string[],
  now: Timestamp,
): PostDoc['mentionedAt'] {
  return Object.fromEntries(
    mentions.flatMap((userId) => {
      const since = before.mentions.includes(userId) ? before.mentionedAt[mentionKey(userId)] : now;
      return since ? [[mentionKey(userId), since]] : [];
    }),
  );
}
