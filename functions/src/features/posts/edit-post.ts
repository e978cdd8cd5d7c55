import { attachAll } from '../../offers/attach';
import { carryHold } from '../../offers/holding';
import type { Place } from '../../offers/media';
import { patchedContent, postTypes } from '../../offers/content-types';
import { digest } from '../../platform/digest';
import { invalidField, requireVersion } from '../../platform/errors';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { patchedFields } from '../../platform/patched-fields';
import { latest } from '../../platform/time';
import { requirePermission } from '../groups/shared';
import { requireOwnWriting } from './access';
import { isBroadcaster } from './broadcast';
import { drafts, posts, type DraftDoc, type Writing } from './collections';
import {
  annotate,
  changedOptions,
  requireFeaturesOf,
  requireOpenPoll,
  requireSomethingToShow,
  visibilityFor,
} from './content';
import { postHidden, postsContract, type PostPatch } from './contract';
import { gatesOfPost } from './gates';
import { holdPost } from './hide-post';
import { revisionOf } from './history';
import { postContent } from './input-fields';
import { keysOf } from './keys';
import { mentionTimes } from './mentions';
import { showDraft, showPost } from './post-view';
import { checkedReferences } from './references';
import { changedSchedule, requirePollOpenThen, schedule } from './schedule';

export const editPost = writeHandler(
  postsContract.edit,
  async (context, { postId, patch, ifVersion }) => {
    const { store, tx, userId } = context;
    const { post, draft } = await requireOwnWriting(context, postId);
    if (post && patch.poll !== undefined)
      throw invalidField(['patch', 'poll'], 'cannot be changed once the post is published');
    if (post && patch.publishAt !== undefined)
      throw invalidField(['patch', 'publishAt'], 'cannot be changed once the post is published');
    if (post?.hiddenFrom) throw postHidden();
    const current = post ?? draft;
    requireVersion(current.version, ifVersion);
    const doc = draft ? drafts.doc({ userId, postId }) : posts.doc({ postId });
    const place = { ...doc, gates: gatesOfPost(postId, { ...current, authorId: userId }) };
    const changes = await changesFor(context, current, { patch, place });

    if (draft) {
      const edited = changes ? saveDraft(context, postId, draft, changes) : draft;
      return showDraft(store, context, { id: postId, draft: edited });
    }
    if (!changes) return showPost(store, context, postId, post);

    if (post.groupId !== null) await requirePermission(store, userId, post.groupId, 'write');
    const broadcast =
      post.visibility === 'private' ? await isBroadcaster(store, userId) : post.broadcast;
    const mentionedAt = mentionTimes(post, changes.mentions ?? post.mentions, context.now);
    const hold = await holdPost(context, postId, { ...post, ...changes });
    const replaced = revisionOf(postId, post);
    tx.create(replaced, replaced.data);
    tx.update(posts.doc({ postId }), { ...changes, ...hold, broadcast, mentionedAt });
    return showPost(store, context, postId, { ...post, ...changes, ...hold });
  },
);

function saveDraft(
  context: WriteContext,
  postId: string,
  before: DraftDoc,
  changes: Partial<DraftDoc>,
): DraftDoc {
  const fields = { ...changes, ...carryHold(context, before) };
  const after = { ...before, ...fields };
  if (changes.publishAt !== undefined) schedule(context, postId, after, { at: ['patch'] });
  else if (changes.poll) requirePollOpenThen(after, ['patch']);
  context.tx.update(drafts.doc({ userId: context.userId, postId }), fields);
  return after;
}

/** `undefined` if the patch changes nothing. */
async function changesFor(
  context: WriteContext,
  current: DraftDoc,
  { patch, place }: { patch: PostPatch; place: Place },
): Promise<Partial<DraftDoc> | undefined> {
  const at = ['patch'];
  const {
    visibility = current.visibility,
    attachments,
    ...patched
  } = patchedFields(postContent, current, patch);
  const options = changedOptions(patch, current);
  const content = {
    ...patched,
    ...options,
    ...changedSchedule(patch, current),
    ...(attachments && {
      attachments: await attachAll(context, attachments, {
        place,
        at,
        before: current.attachments,
      }),
    }),
    ...patchedContent(postTypes.in(context.features), current, patch),
    ...(await patchedReferences(context, current, patch)),
    visibility: visibilityFor(current.groupId, visibility, at),
  };
  const after = { ...current, ...content };
  if (digest(after) === digest(current)) return undefined;

  requireSomethingToShow(after, at);
  const added = { poll: patched.poll, ...(visibility !== current.visibility && { visibility }) };
  requireFeaturesOf({ ...added, ...options }, context.features);
  if (after.poll?.closesAt !== current.poll?.closesAt) requireOpenPoll(after.poll, context.now, at);

  const annotations =
    after.text === current.text
      ? {}
      : await annotate(context, after.text, { at, earlier: current });
  return {
    ...content,
    ...annotations,
    ...keysOf({ ...after, ...annotations }),
    version: current.version + 1,
    editedAt: latest(context.now, current.editedAt ?? current.createdAt),
  };
}

async function patchedReferences(
  context: WriteContext,
  { about: before }: Writing,
  patch: PostPatch,
): Promise<Pick<Writing, 'about'>> {
  if (patch.about === undefined) return {};
  const docs = context.store.remembering();
  const about = await checkedReferences(docs, context, patch.about ?? [], before);
  return about.length > 0 || before ? { about } : {};
}
