import { writeHandler } from '../../platform/handler';
import { hasPermission } from '../groups/shared';
import { requireOwnWriting } from './access';
import { drafts, posts, publishTimes } from './collections';
import { postsContract } from './contract';
import { showDraft, showPost } from './post-view';

export const deletePost = writeHandler(postsContract.delete, async (context, { postId }) => {
  const { store, tx, userId } = context;
  const found = await store.get(posts.doc({ postId }));
  if (
    found?.visibility === 'group' &&
    found.authorId !== userId &&
    (await hasPermission(store, userId, found.groupId, 'moderate'))
  ) {
    tx.delete(posts.doc({ postId }));
    return showPost(store, context, postId, found);
  }

  const { post, draft } = await requireOwnWriting(context, postId);
  if (draft) {
    tx.delete(drafts.doc({ userId, postId }));
    if (draft.publishAt) tx.delete(publishTimes.doc({ postId, userId }));
    return showDraft(store, context, { id: postId, draft });
  }
  tx.delete(posts.doc({ postId }));
  return showPost(store, context, postId, post);
});
