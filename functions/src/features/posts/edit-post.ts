import { mergePatch } from '../../patching/merge';
import { digest } from '../../platform/digest';
import { requireVersion } from '../../platform/errors';
import { onWrite, type WriteContext } from '../../platform/handler';
import { parseInput } from '../../platform/parse-input';
import { latest } from '../../platform/time';
import { requireOwnWriting } from './access';
import { isBroadcaster } from './broadcast';
import { drafts, posts, type Writing } from './collections';
import { annotate, requireOwnFiles } from './content';
import { postContent, postsContract, type PostPatch } from './contract';
import { revisionOf } from './history';
import { loadDraftView, loadLikeKind, presentDraft, presentPost } from './post-view';

export const editPost = onWrite(
  postsContract.edit,
  async (context, { postId, patch, ifVersion }) => {
    const { store, tx, userId } = context;
    const { post, draft } = await requireOwnWriting(context, postId);
    const current = post ?? draft;
    requireVersion(current.version, ifVersion);
    const changes = await changesFor(context, current, patch);

    if (draft) {
      if (changes) tx.update(drafts.doc({ userId, postId }), changes);
      return presentDraft(
        await loadDraftView(store, userId, { id: postId, draft: { ...draft, ...changes } }),
      );
    }
    if (changes) {
      const broadcast =
        post.visibility === 'private' ? await isBroadcaster(store, userId) : post.broadcast;
      const replaced = revisionOf(postId, post);
      tx.create(replaced, replaced.data);
      tx.update(posts.doc({ postId }), { ...changes, broadcast });
    }
    const like = await loadLikeKind(store, userId, postId);
    return presentPost({ id: postId, post: { ...post, ...changes }, like });
  },
);

/** `undefined` if the patch changes nothing. */
async function changesFor(
  { store, userId, now }: WriteContext,
  { text, visibility, attachments, version, createdAt, editedAt }: Writing,
  patch: PostPatch,
): Promise<Partial<Writing> | undefined> {
  const before = { text, visibility, attachments };
  const content = parseInput(postContent, mergePatch(before, patch), ['patch']);
  requireOwnFiles(userId, content.attachments, ['patch']);
  if (digest(content) === digest(before)) return undefined;

  return {
    ...content,
    // An unchanged text keeps its mentions, even if their handles have changed hands.
    ...(content.text === text ? {} : await annotate(store, content.text, ['patch'])),
    version: version + 1,
    editedAt: latest(now, editedAt ?? createdAt),
  };
}
