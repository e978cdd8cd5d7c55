// The words that a viewer has muted. One feature keeps them, and others leave out what has one.
import type { Viewer } from '../platform/feature-set';
import { offerKind } from '../platform/offer';
import type { Documents } from '../platform/reader';
import { matcherOf } from '../text/muted-words';
import type { Attachment } from './attachments';

/** What a post, a comment or the like puts into words. */
export interface Worded {
  text?: string | null;
  warning?: string | null;
  poll?: { options: string[] } | null;
  attachments?: Attachment[];
}

/** It is given an app's own facts too, whose fields of these names may hold anything. */
export function textsOf({ text, warning, poll, attachments }: Worded): string[] {
  const listed = <Item>(items?: Item[]): (Item | null)[] => (Array.isArray(items) ? items : []);
  const described = listed(attachments).flatMap((one) => [one?.alt, one?.title]);
  return [text, warning, ...listed(poll?.options), ...described].filter(
    (one) => typeof one === 'string',
  );
}

export const mutedWordKeepers = offerKind<{
  load: (docs: Documents, userId: string) => Promise<string[]>;
}>('keeper of muted words');

export type Muting = (written: Worded) => boolean;

export function mutingOf(words: string[]): Muting {
  if (words.length === 0) return () => false;
  const matches = matcherOf(words);
  return (written) => textsOf(written).some(matches);
}

/** It costs a read, if a feature keeps muted words. */
export async function loadPostMuting(
  docs: Documents,
  { userId, features }: Viewer,
): Promise<Muting> {
  const [keeper] = mutedWordKeepers.in(features);
  return mutingOf((await keeper?.load(docs, userId)) ?? []);
}

type Written = Worded & { author: { id: string } };

/** Whether a text or what it quotes has a muted word. What the viewer has written never counts. */
export function hasMutedWord(
  isMuted: Muting,
  viewerId: string,
  written: Written | null | undefined,
  quoted?: Written | null,
): boolean {
  if (!written || written.author.id === viewerId) return false;
  return isMuted(written) || hasMutedWord(isMuted, viewerId, quoted);
}
