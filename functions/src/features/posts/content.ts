// The checks and look-ups on a post's content that a schema can't do.
import type { Timestamp } from 'firebase-admin/firestore';
import { invalidField } from '../../platform/errors';
import { requireFeature, type FeatureSet } from '../../platform/feature-set';
import { isBlank } from '../../platform/fields';
import type { Annotations, Writing } from './collections';
import type { PostPatch, Visibility } from './contract';
import { findEntities } from './entities';
import { postLimits } from './limits';
import { resolveMentions, type EarlierText, type Writer } from './mentions';
import { noteSpans } from './spans';

/** `at` is where the content stands in the input, and `earlier` what an edit replaces. */
export async function annotate(
  writer: Writer,
  text: string,
  { at, earlier }: { at: string[]; earlier?: EarlierText },
): Promise<Annotations & Pick<Writing, 'mentionedAs' | 'spanNote'>> {
  const { tags, handles, links } = findEntities(text);
  if (tags.length > postLimits.tags) {
    throw invalidField([...at, 'text'], `must have at most ${postLimits.tags} hashtags`);
  }
  const found = { tags, links, ...(await resolveMentions(writer, handles, { at, earlier })) };
  return { ...found, spanNote: noteSpans({ text, ...found }) };
}

export function requireSomethingToShow(
  {
    text,
    type,
    attachments,
    poll,
    quoteOf,
  }: Pick<Writing, 'text' | 'type' | 'attachments' | 'poll' | 'quoteOf'>,
  at: string[],
): void {
  if (!isBlank(text) || type || attachments.length > 0 || poll || quoteOf) return;
  throw invalidField([...at, 'text'], 'must not be blank without an attachment, a poll or a quote');
}

/** Those that differ from `before`. A blank warning, as an empty form sends it, is none. */
export function changedOptions(
  { warning: typed, replies }: Pick<PostPatch, 'warning' | 'replies'>,
  before: Pick<Writing, 'warning' | 'replies'> = {},
): Pick<Writing, 'warning' | 'replies'> {
  const warning = typed && !isBlank(typed) ? typed : null;
  return {
    ...(typed !== undefined && warning !== (before.warning ?? null) && { warning }),
    ...(replies && replies !== (before.replies ?? 'everyone') && { replies }),
  };
}

export function requireOpenPoll(poll: Writing['poll'], now: Timestamp, at: string[]): void {
  if (poll?.closesAt && Date.parse(poll.closesAt) <= now.toMillis()) {
    throw invalidField([...at, 'poll', 'closesAt'], 'must be in the future');
  }
}

/** A post is for its group if it has one, and only then. */
export function visibilityFor(
  groupId: string | null,
  wanted: Visibility | undefined,
  at: string[],
): Visibility {
  const visibility = wanted ?? (groupId === null ? 'public' : 'group');
  if ((visibility === 'group') === (groupId !== null)) return visibility;
  throw invalidField(
    [...at, 'visibility'],
    'must be "group" for a post with a groupId, and only then',
  );
}

/** Nobody could be added to an audience, or removed from it, while its feature is off. */
export function requireFeaturesOf(
  {
    groupId,
    poll,
    visibility,
    replies,
  }: Partial<Pick<Writing, 'groupId' | 'poll' | 'visibility' | 'replies'>>,
  features: FeatureSet,
): void {
  if (groupId) requireFeature(features, 'groups');
  if (poll) requireFeature(features, 'polls');
  if (visibility === 'followers' || replies === 'following') requireFeature(features, 'graph');
  if (visibility === 'friends') requireFeature(features, 'friends');
}
