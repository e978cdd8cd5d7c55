import { readHandler, writeHandler } from '../../platform/handler';
import { defineFeature } from '../feature';
import {
  clearMark,
  listOwnMarks,
  onPosts,
  ownMarkRule,
  presentMark,
  requireVisiblePost,
  setMark,
  shownOnPost,
} from '../posts/shared';
import { bookmarkIndexes, bookmarks } from './collections';
import { bookmarksContract } from './contract';

const set = writeHandler(bookmarksContract.set, async (context, { postId }) => {
  const { author } = await requireVisiblePost(context.store, context.userId, postId);
  return presentMark(await setMark(context, bookmarks, { postId, authorId: author.id }));
});

const clear = writeHandler(bookmarksContract.clear, (context, { postId }) =>
  clearMark(context, bookmarks, postId),
);

const list = readHandler(bookmarksContract.list, (context, page) =>
  listOwnMarks(context, bookmarks, page, presentMark),
);

export default defineFeature(bookmarksContract, {
  name: 'bookmarks',
  summary: 'Private bookmarks of posts.',
  requires: ['posts'],
  handlers: { set, clear, list },
  collections: [bookmarks],
  derivations: onPosts(bookmarks).effects(),
  personalData: [onPosts(bookmarks).personalData],
  indexes: bookmarkIndexes,
  rules: [ownMarkRule(bookmarks)],
  offers: [shownOnPost(onPosts(bookmarks), () => ({ bookmarked: true }))],
});
