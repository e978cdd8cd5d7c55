import { loadPostMuting } from '../../offers/muting';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { requirePermission } from '../groups/shared';
import { loadPostView, postsOfTypes, presentPost } from '../posts/shared';
import { feedsContract } from './contract';
import { showsMutedWord } from './muted-words';

/** One query serves all members, so nothing is fanned out and nothing lags. */
export const groupFeed = readHandler(
  feedsContract.group,
  async ({ store, userId, features }, { groupId, types, ...page }) => {
    const docs = store.remembering();
    const [isMuted] = await Promise.all([
      loadPostMuting(docs, { userId, features }),
      requirePermission(docs, userId, groupId, 'read'),
    ]);
    return readPage(docs, page, {
      // Not `groupId`: its index would take every other post too, under `null` and in order of time.
      ...postsOfTypes(
        docs,
        [
          ['group.id', '==', groupId],
          ['visibility', '==', 'group'],
        ],
        types,
      ),
      load: ({ id, data: post }) =>
        loadPostView(docs, { userId, features }, { postId: id, authorId: post.authorId }, { post }),
      filter: (view) => !view.author.isMuted && !showsMutedWord(isMuted, userId, view),
      present: (view) => ({ post: presentPost(view), repostedBy: null, tag: null }),
    });
  },
);
