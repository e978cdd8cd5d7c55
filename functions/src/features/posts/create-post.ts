import { randomInt } from 'node:crypto';
import { attachAll } from '../../offers/attach';
import { checkedContent, postTypes } from '../../offers/content-types';
import { carryHold } from '../../offers/holding';
import { commonErrors, invalidField } from '../../platform/errors';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { dayOf, timeFrom } from '../../platform/time';
import { copiesForWriting, requirePermission } from '../groups/shared';
import { asAuthor, isRestricted, requireOwnProfile } from '../profiles/shared';
import { requireShareablePost } from './access';
import { isBroadcaster } from './broadcast';
import { drafts, noCounts, posts, type PostDoc, type Writing } from './collections';
import {
  annotate,
  changedOptions,
  requireFeaturesOf,
  requireOpenPoll,
  requireSomethingToShow,
  visibilityFor,
} from './content';
import { postsContract, type Post } from './contract';
import { gatesOfPost } from './gates';
import { holdPost } from './hide-post';
import { keysOf } from './keys';
import { postLanes } from './limits';
import { loadQuote, presentPost, showDraft } from './post-view';
import { checkedReferences } from './references';
import { schedule } from './schedule';
import { loadSpans } from './spans';
import { unmarked } from './viewer-marks';

export const createPost = writeHandler(
  postsContract.create,
  async (context, { draft, type, data, about, warning, replies, publishAt, ...plain }) => {
    const isDraft = draft || publishAt !== undefined;
    const { store, tx, userId, now, features } = context;
    const content = {
      ...plain,
      ...changedOptions({ warning, replies }),
      ...checkedContent(postTypes.in(features), { type, data }, { at: [] }),
    };
    requireSomethingToShow(content, []);
    requireFeaturesOf(content, features);
    // Nothing would keep a post from taking it before the draft is published.
    if (isDraft && tx.takeChosenId()) throw invalidField(['id'], 'cannot be chosen for a draft');
    const postId = tx.newId();
    const doc = isDraft ? drafts.doc({ userId, postId }) : posts.doc({ postId });
    const place = { ...doc, gates: gatesOfPost(postId, { ...content, authorId: userId }) };
    const attachments = await attachAll(context, content.attachments, { place, at: [] });
    const visibility = visibilityFor(content.groupId, content.visibility, []);

    const quoted = content.quoteOf
      ? await requireShareablePost(store, userId, content.quoteOf)
      : null;
    const writing = {
      ...content,
      attachments,
      visibility,
      ...(await annotate(context, content.text, { at: [] })),
      ...(about && { about: await checkedReferences(store.remembering(), context, about) }),
      quotedAuthorId: quoted?.author.id ?? null,
      version: 0,
      createdAt: now,
      editedAt: null,
    };
    if (!isDraft) return publish(context, postId, writing);

    requireOpenPoll(writing.poll, now, []);
    if (content.groupId !== null) await requirePermission(store, userId, content.groupId, 'write');
    const stored = {
      ...writing,
      ...keysOf(writing),
      ...carryHold(context),
      ...(publishAt && { publishAt: timeFrom(publishAt) }),
    };
    if (publishAt) schedule(context, postId, stored, { at: [] });
    tx.create(drafts.doc({ userId, postId }), stored);
    return showDraft(store, context, { id: postId, draft: stored });
  },
);

export async function publish(
  context: WriteContext,
  postId: string,
  writing: Writing,
  heldFor?: string,
): Promise<Post> {
  const { store, tx, userId, now, features } = context;
  requireFeaturesOf(writing, features);
  requireOpenPoll(writing.poll, now, []);
  const quote = await loadQuote(store, { userId, features }, writing);
  // Locked, so that a change of the profile either comes first or finds this post.
  const user = await requireOwnProfile(tx, userId);
  // Suspended just now. If that were lifted before its event, nothing would mend this post's copy.
  if (user.suspended) throw commonErrors.accountSuspended();
  const written: PostDoc = {
    ...writing,
    ...keysOf(writing),
    ...asAuthor({ id: userId, user }),
    ...noCounts,
    group:
      writing.groupId === null ? null : (await copiesForWriting(tx, userId, writing.groupId)).group,
    authorIsRestricted: isRestricted(user),
    hiddenFrom: null,
    mentionedAt: {},
    broadcast: await isBroadcaster(store, userId),
    lane: randomInt(postLanes),
    day: dayOf(writing.createdAt),
  };
  const hold = await holdPost(context, postId, written, heldFor);
  const post = hold ? { ...written, ...hold, isUnreleased: true } : written;
  tx.create(posts.doc({ postId }), post);
  const spans = await loadSpans(store, post);
  return presentPost({ id: postId, post, about: post.about, spans, viewer: unmarked, quote });
}
