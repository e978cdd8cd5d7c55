// A pin is two fields of its post. So it goes with the post, its author and its group.
import type { Selection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { invalidField } from '../../platform/errors';
import { requireFeature } from '../../platform/feature-set';
import { readHandler, writeHandler, type WriteContext } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { hasPermission, requirePermission } from '../groups/shared';
import { requireVisibleUser } from '../profiles/shared';
import { requireVisiblePost } from './access';
import { posts, type PostDoc } from './collections';
import { notAuthor, postHidden, postNotFound, postsContract, tooManyPins } from './contract';
import { postLimits } from './limits';
import { loadPostView, presentPost, showPost } from './post-view';
import { canReadPost } from './readable-part';

const unpinned = { pinnedIn: null, pinnedAt: null };

function placeOf({ authorId, groupId }: Pick<PostDoc, 'authorId' | 'groupId'>): string {
  return digest(groupId === null ? ['profile', authorId] : ['group', groupId]);
}

function pinsIn(place: string): Selection<PostDoc> {
  return posts.all(['pinnedIn', '==', place]);
}

async function requireMayPin({ store, userId }: WriteContext, postId: string): Promise<void> {
  const { authorId, groupId } = (await requireVisiblePost(store, userId, postId)).post;
  if (groupId !== null) await requirePermission(store, userId, groupId, 'moderate');
  else if (authorId !== userId) throw notAuthor();
}

/** A pin that is private, hidden, or out of the caller's sight gives way, the oldest first. */
async function makeRoom({ store, tx, userId }: WriteContext, place: string): Promise<void> {
  const limit = postLimits.pins;
  const pins = await tx.find(pinsIn(place), { orderBy: ['pinnedAt', 'desc'], limit });
  if (pins.length < limit) return;
  const isShown = await Promise.all(
    pins.map(async ({ data }) => data.visibility !== 'private' && canReadPost(store, userId, data)),
  );
  const idle = pins[isShown.lastIndexOf(false)];
  if (!idle)
    throw tooManyPins(`At most ${limit} posts can be pinned here. Unpin one first.`, { limit });
  tx.update(idle, unpinned);
}

export const pinPost = writeHandler(postsContract.pin, async (context, { postId }) => {
  const { store, tx, now } = context;
  await requireMayPin(context, postId);
  const doc = posts.doc({ postId });
  const post = await tx.get(doc);
  if (!post) throw postNotFound();
  if (post.hiddenFrom) throw postHidden();
  if (post.pinnedIn) return showPost(store, context, postId, post);

  const pin = { pinnedIn: placeOf(post), pinnedAt: now };
  await makeRoom(context, pin.pinnedIn);
  tx.update(doc, pin);
  return showPost(store, context, postId, { ...post, ...pin });
});

export const unpinPost = writeHandler(postsContract.unpin, async (context, { postId }) => {
  const { store, tx, userId } = context;
  const doc = posts.doc({ postId });
  const post = await store.get(doc);
  if (!post) throw postNotFound();
  // As with a deletion, an author cannot stop a group's moderator by blocking them.
  const moderates =
    post.visibility === 'group' && (await hasPermission(store, userId, post.groupId, 'moderate'));
  if (!moderates) await requireMayPin(context, postId);
  if (post.pinnedIn) tx.update(doc, unpinned);
  return showPost(store, context, postId, { ...post, ...unpinned });
});

export const listPinned = readHandler(
  postsContract.pinned,
  async (context, { userId, groupId = null, ...page }) => {
    const { store, userId: viewerId, features } = context;
    const authorId = userId ?? viewerId;
    if (groupId === null) await requireVisibleUser(store, viewerId, authorId);
    else {
      if (userId !== undefined) throw invalidField(['groupId'], 'cannot be given with userId');
      requireFeature(features, 'groups');
      await requirePermission(store, viewerId, groupId, 'read');
    }
    return readPage(store, page, {
      rows: pinsIn(placeOf({ authorId, groupId })),
      timeField: 'pinnedAt',
      // Or a cursor would tell that a hidden post is pinned.
      selectsByContent: true,
      load: ({ id: postId, data: post }, docs) =>
        loadPostView(docs, context, { postId, authorId: post.authorId }, { post }),
      present: presentPost,
    });
  },
);
