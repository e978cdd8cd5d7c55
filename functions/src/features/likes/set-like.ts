import { LRUCache } from 'lru-cache';
import { writeHandler } from '../../platform/handler';
import { clearMark, posts, requireVisiblePost, setMark } from '../posts/shared';
import { visibilityDocs } from '../profiles/shared';
import { likes } from './collections';
import { likesContract } from './contract';
import { rememberedAuthors } from './limits';
import { presentLike } from './present';

/** By post. It only says what to fetch ahead, so it decides nothing. */
class KnownAuthors extends LRUCache<string, string> {
  constructor() {
    super({ max: rememberedAuthors });
  }
}

export const setLike = writeHandler(
  likesContract.set,
  async (context, { postId, kind }) => {
    const { author } = await requireVisiblePost(context.store, context.userId, postId);
    context.instance.own(KnownAuthors).set(postId, author.id);
    return presentLike(await setMark(context, likes, { postId, authorId: author.id, kind }));
  },
  {
    sharesCommits: true,
    isFrequent: true,
    prefetch({ postId }, { userId, instance }) {
      const authorId = instance.own(KnownAuthors).get(postId);
      const access = authorId === undefined ? [] : visibilityDocs(userId, authorId);
      return [posts.doc({ postId }), likes.doc({ postId, userId }), ...access];
    },
  },
);

export const clearLike = writeHandler(
  likesContract.clear,
  async (context, { postId }) => ({
    ...(await clearMark(context, likes, postId)),
    kind: null,
  }),
  { isFrequent: true },
);
