// A scheduled post is a draft with a time. When that has come, a task calls `posts.publish`.
import { atTime, writtenWith, type ReactionContext } from '../../derive';
import { excerpt, invalidField, Refusal, type ErrorCode } from '../../platform/errors';
import type { WriteContext } from '../../platform/handler';
import { isAfter, timeFrom } from '../../platform/time';
import { drafts, publishTimes, type DraftDoc } from './collections';
import type { PostPatch } from './contract';

/** The fields that a patch changes. */
export function changedSchedule(
  { publishAt: wanted }: PostPatch,
  { publishAt, publishFailure }: DraftDoc,
): Pick<DraftDoc, 'publishAt' | 'publishFailure'> {
  if (wanted === undefined || wanted === (publishAt?.toDate().toISOString() ?? null)) return {};
  return {
    publishAt: wanted === null ? null : timeFrom(wanted),
    ...(publishFailure && { publishFailure: null }),
  };
}

export function requirePollOpenThen({ poll, publishAt }: DraftDoc, at: string[]): void {
  if (publishAt && poll?.closesAt && Date.parse(poll.closesAt) <= publishAt.toMillis())
    throw invalidField([...at, 'poll', 'closesAt'], 'must be after publishAt');
}

/** For a draft whose `publishAt` is being set or removed. */
export function schedule(
  { tx, userId, now }: WriteContext,
  postId: string,
  draft: DraftDoc,
  { at }: { at: string[] },
): void {
  const { publishAt } = draft;
  if (publishAt && !isAfter(publishAt, now))
    throw invalidField([...at, 'publishAt'], 'must be in the future');
  requirePollOpenThen(draft, at);
  const doc = publishTimes.doc({ postId, userId });
  if (publishAt) tx.set(doc, { userId, publishAt });
  else tx.delete(doc);
}

/** After these the task tries again. An edit of that very moment is `aborted`. */
const passingCodes: ErrorCode[] = ['aborted', 'unavailable', 'internal'];

/** Through the operation, so that its checks and the app's hooks apply. It publishes only once. */
async function publishIfDue(
  { store, route, now }: ReactionContext,
  ids: { postId: string; userId: string },
): Promise<void> {
  const { postId, userId } = ids;
  const doc = drafts.doc(ids);
  const draft = await store.get(doc);
  let refusal: Refusal | undefined;
  if (draft?.publishAt && !isAfter(draft.publishAt, now())) {
    try {
      const data = { op: 'posts.publish', postId, ifVersion: draft.version };
      await route({ userId, data, server: { depth: 0 } });
      return;
    } catch (error) {
      if (!(error instanceof Refusal) || passingCodes.includes(error.code)) throw error;
      refusal = error;
    }
  }

  await store.transact(async (tx) => {
    const current = await tx.get(doc);
    // The first release publishes and deletes a draft without its time.
    if (!current?.publishAt) tx.delete(publishTimes.doc(ids));
    else if (refusal) {
      if (current.version !== draft?.version) throw refusal;
      const publishFailure = {
        reason: refusal.reason,
        message: excerpt(refusal.message),
        at: now(),
      };
      tx.update(doc, { publishAt: null, publishFailure });
      tx.delete(publishTimes.doc(ids));
    }
  });
}

export const publishing = atTime(publishTimes, 'publishAt', publishIfDue);

export const timesFollowDrafts = writtenWith('publish times', drafts, ({ publishAt }, ids) => ({
  doc: publishTimes.doc(ids),
  data: publishAt ? { userId: ids.userId, publishAt } : undefined,
}));
