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

export function textsOf({ text, warning, poll, attachments = [] }: Worded): string[] {
  const described = attachments.flatMap(({ alt, title }) => [alt, title]);
  return [text, warning, ...(poll?.options ?? []), ...described].filter(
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
