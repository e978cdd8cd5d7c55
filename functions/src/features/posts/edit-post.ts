import { digest } from '../../platform/digest';
import { requireVersion } from '../../platform/errors';
import { onWrite } from '../../platform/handler';
import { mergePatch } from '../../platform/merge-patch';
import { parseInput } from '../../platform/parse-input';
import { requireOwnPost } from './access';
import { isBroadcaster } from './broadcast';
import { posts } from './collections';
import { annotate, requireOwnFiles } from './content';
import { postContent, postsContract } from './contract';
import { loadLikeKind, presentPost } from './post-view';

export const editPost = onWrite(
  postsContract.edit,
  async (context, { postId, patch, ifVersion }) => {
    const { store, tx, userId, now } = context;
    const post = await requireOwnPost(context, postId);
    requireVersion(post.version, ifVersion);

    const before = { text: post.text, visibility: post.visibility, attachments: post.attachments };
    const content = parseInput(postContent, mergePatch(before, patch), ['patch']);
    requireOwnFiles(userId, content.attachments, ['patch']);
    const like = await loadLikeKind(store, userId, postId);
    if (digest(content) === digest(before)) return presentPost({ id: postId, post, like });

    const changes = {
      ...content,
      // An unchanged text keeps its mentions, even if their handles have changed hands.
      ...(content.text === post.text ? {} : await annotate(store, content.text, ['patch'])),
      broadcast:
        post.visibility === 'private' ? await isBroadcaster(store, userId) : post.broadcast,
      version: post.version + 1,
      editedAt: now,
    };
    tx.update(posts.doc({ postId }), changes);
    return presentPost({ id: postId, post: { ...post, ...changes }, like });
  },
);
