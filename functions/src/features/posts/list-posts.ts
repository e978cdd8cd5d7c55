import type { Filter } from '../../platform/collection';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isOpen, requireVisibleUser, type VisibleUser } from '../profiles/shared';
import { visibleLevels } from './access';
import { posts, type PostDoc } from './collections';
import { postsContract } from './contract';
import { postLanes } from './limits';
import { loadPostView, presentPost, quotesMuted } from './post-view';
import { hasTag } from './tagged';

const isPublic: Filter<PostDoc> = ['visibility', '==', 'public'];
const inAnyLane: Filter<PostDoc> = ['lane', 'in', [...Array(postLanes).keys()]];

/** Queries the posts themselves, so nothing lags. */
export const listPosts = readHandler(
  postsContract.list,
  async ({ store, userId, features }, { authorId, tag, excludeMuted, ...page }) => {
    const author =
      authorId === undefined ? undefined : await requireVisibleUser(store, userId, authorId);
    if (author && !isOpen(author)) return { items: [], cursor: null };

    const filters = author ? visibleOf(author) : [isPublic];
    if (tag !== undefined) filters.push(hasTag(tag));
    else if (!author) filters.push(inAnyLane);

    return readPage(store, page, {
      rows: posts.all(...filters),
      selectsByContent: tag !== undefined,
      load: ({ id, data: post }, docs) =>
        loadPostView(docs, { userId, features }, { postId: id, authorId: post.authorId }, { post }),
      filter: (view) => !excludeMuted || !(view.author.isMuted || quotesMuted(view)),
      present: presentPost,
    });
  },
);

function visibleOf(author: VisibleUser): Filter<PostDoc>[] {
  return [
    ['authorId', '==', author.id],
    ['visibility', 'in', visibleLevels(author)],
  ];
}
