import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { requireVisiblePost } from '../posts';
import { comments } from './collections';
import { commentsContract } from './contract';
import { requireComment } from './load';
import { presentComment } from './present';

export const listComments = onRead(
  commentsContract.list,
  async ({ store, userId }, { postId, parentId, ...page }) => {
    await requireVisiblePost(store, userId, postId);
    if (parentId !== undefined) await requireComment(store, { postId, commentId: parentId });

    return readPage(store, page, {
      rows:
        parentId === undefined
          ? comments.under({ postId })
          : comments.under({ postId }, ['parentId', '==', parentId]),
      oldestFirst: true,
      load: (row) => row,
      present: ({ id, data }) => presentComment({ postId, commentId: id }, data),
    });
  },
);
