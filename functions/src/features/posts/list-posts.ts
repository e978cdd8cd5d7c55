import type { Filter } from '../../platform/collection';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isOpen, requireVisibleUser, type VisibleUser } from '../profiles/shared';
import { visibleLevels } from './access';
import { postsByContent, requireOneFilter, selectorFor } from './by-content';
import { postsByData, postsOfTypes } from './by-type';
import type { PostDoc } from './collections';
import { postsContract } from './contract';
import { postLanes } from './limits';
import { loadPostView, presentPost, quotesMuted } from './post-view';

const isPublic: Filter<PostDoc> = ['visibility', '==', 'public'];
const isPublicOrInGroup: Filter<PostDoc> = ['visibility', 'in', ['public', 'group']];
const inAnyLane: Filter<PostDoc> = ['lane', 'in', [...Array(postLanes).keys()]];

/** Queries the posts themselves, so nothing lags. */
export const listPosts = readHandler(
  postsContract.list,
  async (context, { authorId, tag, link, about, types, where, sort, excludeMuted, ...page }) => {
    const { store, userId } = context;
    const isByData = where !== undefined || sort !== undefined;
    requireOneFilter({ tag, link, about }, isByData);
    const author =
      authorId === undefined ? undefined : await requireVisibleUser(store, userId, authorId);
    const selector = await selectorFor(context, { tag, link, about });
    if (author && !isOpen(author)) return { items: [], cursor: null };

    const groupId = selector?.groupId ?? null;
    const filters = author ? visibleOf(author) : [groupId === null ? isPublic : isPublicOrInGroup];
    if (!selector && !author && !types) filters.push(inAnyLane);

    return readPage(store, page, {
      ...(selector
        ? postsByContent(store, filters, selector, types)
        : isByData
          ? postsByData(context.features, filters, { types, where, sort })
          : postsOfTypes(store, filters, types)),
      selectsByContent: isByData || selector !== undefined,
      async load({ id, data: post }, docs) {
        const isElsewhere = !author && post.groupId !== null && post.groupId !== groupId;
        if (isElsewhere || (await selector?.matches?.(post, docs)) === false) return undefined;
        return loadPostView(docs, context, { postId: id, authorId: post.authorId }, { post });
      },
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
