import { postLanes } from '../../config';
import type { Filter } from '../../platform/collection';
import { onRead, type ReadContext } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { loadTie } from '../graph';
import { requireUser } from '../profiles';
import { visibleLevels } from './access';
import { posts, type PostDoc } from './collections';
import { postsContract } from './contract';
import { loadLikeKind, presentPost } from './post-view';

const isPublic: Filter<PostDoc> = ['visibility', '==', 'public'];
const inAnyLane: Filter<PostDoc> = ['lane', 'in', [...Array(postLanes).keys()]];

/** Queries the posts themselves, and only visible ones, so nothing lags and nothing is filtered. */
export const listPosts = onRead(postsContract.list, async (context, { authorId, tag, ...page }) => {
  const filters = authorId === undefined ? [isPublic] : await visibleOf(context, authorId);
  if (tag !== undefined) filters.push(['tags', 'array-contains', tag]);
  else if (authorId === undefined) filters.push(inAnyLane);

  return readPage(context.store, page, {
    rows: posts.all(...filters),
    async load({ id, data: post }, docs) {
      return { id, post, like: await loadLikeKind(docs, context.userId, id) };
    },
    present: presentPost,
  });
});

async function visibleOf(
  { store, userId }: ReadContext,
  authorId: string,
): Promise<Filter<PostDoc>[]> {
  const [tie] = await Promise.all([loadTie(store, userId, authorId), requireUser(store, authorId)]);
  return [
    ['authorId', '==', authorId],
    ['visibility', 'in', visibleLevels(tie)],
  ];
}
