import { randomInt } from 'node:crypto';
import { postLanes } from '../../config';
import { onWrite, type WriteContext } from '../../platform/handler';
import { authoredBy } from '../profiles';
import { isBroadcaster } from './broadcast';
import { drafts, noCounts, posts, type PostDoc, type Writing } from './collections';
import { annotate, requireOwnFiles } from './content';
import { postsContract, type Post } from './contract';
import { loadDraftView, presentDraft, presentPost } from './post-view';

export const createPost = onWrite(postsContract.create, async (context, { draft, ...content }) => {
  const { store, tx, userId, now } = context;
  requireOwnFiles(userId, content.attachments, []);
  const annotations = await annotate(store, content.text, []);
  const writing = { ...content, ...annotations, version: 0, createdAt: now, editedAt: null };
  const postId = tx.newId();
  if (!draft) return publish(context, postId, writing);

  tx.create(drafts.doc({ userId, postId }), writing);
  return presentDraft(await loadDraftView(store, userId, { id: postId, draft: writing }));
});

export async function publish(
  { store, tx, userId }: WriteContext,
  postId: string,
  writing: Writing,
): Promise<Post> {
  const post: PostDoc = {
    ...writing,
    ...(await authoredBy(tx, userId)),
    ...noCounts,
    broadcast: await isBroadcaster(store, userId),
    lane: randomInt(postLanes),
  };
  tx.create(posts.doc({ postId }), post);
  return presentPost({ id: postId, post, like: null });
}
