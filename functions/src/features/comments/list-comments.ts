import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { requireVisiblePost } from '../posts/shared';
import { isMuting, loadRelationship } from '../relationships/shared';
import { canSeeComment, requireVisibleComment } from './access';
import { comments } from './collections';
import { commentsContract } from './contract';
import { presentComment } from './present';

export const listComments = readHandler(
  commentsContract.list,
  async ({ store, userId }, { postId, parentId, excludeMuted, ...page }) => {
    await requireVisiblePost(store, userId, postId);
    if (parentId !== undefined) {
      await requireVisibleComment(store, userId, { postId, commentId: parentId });
    }

    return readPage(store, page, {
      rows:
        parentId === undefined
          ? comments.under({ postId })
          : comments.under({ postId }, ['parentId', '==', parentId]),
      oldestFirst: true,
      async load(row, docs) {
        // The relation is in the same batch as for the check, and costs no second read.
        const [isVisible, relationship] = await Promise.all([
          canSeeComment(docs, userId, row.data),
          excludeMuted ? loadRelationship(docs, userId, row.data.authorId) : undefined,
        ]);
        return isVisible && !(relationship && isMuting(relationship)) ? row : undefined;
      },
      present: ({ id, data }) => presentComment({ postId, commentId: id }, data),
    });
  },
);
