import type { Filter } from '../../platform/collection';
import { invalidField } from '../../platform/errors';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isOpen, requireVisibleUser, type VisibleUser } from '../profiles/shared';
import { visibleLevels } from './access';
import { postsByData, postsOfTypes } from './by-type';
import type { PostDoc } from './collections';
import { postsContract } from './contract';
import { postLanes } from './limits';
import { loadPostView, presentPost, quotesMuted } from './post-view';
import { hasTag } from './tagged';

const isPublic: Filter<PostDoc> = ['visibility', '==', 'public'];
const inAnyLane: Filter<PostDoc> = ['lane', 'in', [...Array(postLanes).keys()]];

/** Queries the posts themselves, so nothing lags. */
export const listPosts = readHandler(
  postsContract.list,
  async (
    { store, userId, features },
    { authorId, tag, types, where, sort, excludeMuted, ...page },
  ) => {
    const isByData = where !== undefined || sort !== undefined;
    if (isByData && tag !== undefined)
      throw invalidField(['tag'], 'cannot be given with where or sort');
    const author =
      authorId === undefined ? undefined : await requireVisibleUser(store, userId, authorId);
    if (author && !isOpen(author)) return { items: [], cursor: null };

    const filters = author ? visibleOf(author) : [isPublic];
    if (tag !== undefined) filters.push(hasTag(tag));
    else if (!author && !types) filters.push(inAnyLane);

    return readPage(store, page, {
      ...(isByData
        ? postsByData(features, filters, { types, where, sort })
        : postsOfTypes(store, filters, types)),
      selectsByContent: isByData || tag !== undefined,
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
