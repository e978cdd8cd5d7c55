import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { likes, requireVisiblePost } from '../posts';
import { presentPerson, users } from '../profiles';
import { likesContract } from './contract';
import { presentLike } from './present';

export const listLikes = onRead(
  likesContract.list,
  async ({ store, userId }, { postId, ...page }) => {
    await requireVisiblePost(store, userId, postId);
    return readPage(store, page, {
      rows: likes.under({ postId }),
      // Names are loaded, not cached: likes are many, and their list is seldom opened.
      async load({ data: like }, docs) {
        const user = await docs.get(users.doc({ userId: like.userId }));
        return user && { like, user };
      },
      present: ({ like, user }) => ({
        ...presentLike(like),
        user: presentPerson(like.userId, user),
      }),
    });
  },
);
