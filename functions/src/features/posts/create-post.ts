import { randomInt } from 'node:crypto';
import { postLanes } from '../../config';
import { onWrite } from '../../platform/handler';
import { authoredBy } from '../profiles';
import { isBroadcaster } from './broadcast';
import { posts, type PostDoc } from './collections';
import { annotate, requireOwnFiles } from './content';
import { postsContract } from './contract';
import { presentPost } from './post-view';

export const createPost = onWrite(
  postsContract.create,
  async ({ store, tx, userId, now }, content) => {
    requireOwnFiles(userId, content.attachments, []);
    const post: PostDoc = {
      ...content,
      ...(await annotate(store, content.text, [])),
      ...(await authoredBy(tx, userId)),
      counts: { likes: 0, comments: 0 },
      likesByKind: { like: 0, love: 0, laugh: 0, wow: 0, sad: 0, angry: 0 },
      broadcast: await isBroadcaster(store, userId),
      lane: randomInt(postLanes),
      version: 0,
      createdAt: now,
      editedAt: null,
    };
    const postId = tx.newId();
    tx.create(posts.doc({ postId }), post);
    return presentPost({ id: postId, post, like: null });
  },
);
