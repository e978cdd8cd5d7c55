import { activityType, notificationType } from '../../offers/actions';
import { readHandler, writeHandler } from '../../platform/handler';
import { defineFeature } from '../feature';
import {
  actionsFromMarks,
  clearMark,
  isBroadcaster,
  listMarksOfPost,
  onPosts,
  ownMarkRule,
  presentMark,
  requireShareablePost,
  setMark,
  shownOnPost,
} from '../posts/shared';
import { repostIndexes, reposts } from './collections';
import { repostsContract } from './contract';

const set = writeHandler(repostsContract.set, async (context, { postId }) => {
  const { store, userId } = context;
  const { post, author } = await requireShareablePost(store, userId, postId);
  const earlier = await store.get(reposts.doc({ postId, userId }));
  const broadcast = earlier?.broadcast ?? (await isBroadcaster(store, userId));
  const repost = {
    postId,
    authorId: author.id,
    broadcast,
    ...(post.type && { postType: post.type }),
  };
  return presentMark(await setMark(context, reposts, repost));
});

const clear = writeHandler(repostsContract.clear, (context, { postId }) =>
  clearMark(context, reposts, postId),
);

const list = readHandler(repostsContract.list, (context, input) =>
  listMarksOfPost(context, reposts, input, presentMark),
);

export default defineFeature(repostsContract, {
  name: 'reposts',
  summary: 'Passing a post on to followers.',
  requires: ['posts'],
  handlers: { set, clear, list },
  collections: [reposts],
  derivations: onPosts(reposts).effects(() => ['counts.reposts']),
  personalData: [onPosts(reposts).personalData],
  indexes: repostIndexes,
  rules: [ownMarkRule(reposts)],
  offers: [
    shownOnPost(onPosts(reposts), () => ({ reposted: true })),
    actionsFromMarks(reposts, { type: 'shared', notifies: 'repost' }),
    activityType('shared'),
    notificationType('repost', { push: 'reposted your post' }),
  ],
});
