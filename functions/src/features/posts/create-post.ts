import { randomInt } from 'node:crypto';
import { attachAll } from '../../offers/attach';
import { checkedContent, postTypes } from '../../offers/content-types';
import { commonErrors, invalidField } from '../../platform/errors';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { dayOf } from '../../platform/time';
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
import { keysOf } from './keys';
import { postLanes } from './limits';
import { loadQuote, presentPost, showDraft } from './post-view';
import { checkedReferences } from './references';
import { unmarked } from './viewer-marks';

export const createPost = writeHandler(
  postsContract.create,
  async (context, { draft, type, data, about, warning, replies, ...plain }) => {
    const { store, tx, userId, now, features } = context;
    const content = {
      ...plain,
      ...changedOptions({ warning, replies }),
      ...checkedContent(postTypes.in(features), { type, data }, { at: [] }),
    };
    requireSomethingToShow(content, []);
    requireFeaturesOf(content, features);
    // Nothing would keep a post from taking it before the draft is published.
    if (draft && tx.takeChosenId()) throw invalidField(['id'], 'cannot be chosen for a draft');
    const postId = tx.newId();
    const doc = draft ? drafts.doc({ userId, postId }) : posts.doc({ postId });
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
    if (!draft) return publish(context, postId, writing);

    requireOpenPoll(writing.poll, now, []);
    if (content.groupId !== null) await requirePermission(store, userId, content.groupId, 'write');
    tx.create(drafts.doc({ userId, postId }), { ...writing, ...keysOf(writing) });
    return showDraft(store, context, { id: postId, draft: writing });
  },
);

export async function publish(
  { store, tx, userId, now, features }: WriteContext,
  postId: string,
  writing: Writing,
): Promise<Post> {
  requireFeaturesOf(writing, features);
  requireOpenPoll(writing.poll, now, []);
  const quote = await loadQuote(store, { userId, features }, writing);
  // Locked, so that a change of the profile either comes first or finds this post.
  const user = await requireOwnProfile(tx, userId);
  // Suspended just now. If that were lifted before its event, nothing would mend this post's copy.
  if (user.suspended) throw commonErrors.accountSuspended();
  const post: PostDoc = {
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
  tx.create(posts.doc({ postId }), post);
  return presentPost({ id: postId, post, about: post.about, viewer: unmarked, quote });
}
