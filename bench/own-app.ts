// What an app's types, hooks and notices to followers are billed for.
import assert from 'node:assert/strict';
import {
  actionsFrom,
  after,
  before,
  defineFeature,
  notificationType,
  posts,
  postType,
  z,
} from '../functions/src/server';
import { times } from '../test/support/bulk';
import { atMost, concurrently, request, signUp, withBackend } from './tools';

const withFeature = (parts, work) =>
  withBackend(work, { features: ['social'], own: { own: defineFeature({}, parts) } });

/** 30 authors post 21 of the rare type, and then 600 of the common one. */
const typedPages = (followsFirst) =>
  withFeature(
    { offers: ['rare', 'common'].map((name) => postType(name, z.object({}))) },
    async (backend) => {
      const reader = await backend.person('reader');
      const authors = await signUp(backend, 30, 'author');
      async function follow() {
        for (const { id } of authors) await reader.graph.follow({ userId: id });
        await backend.settle(concurrently);
      }
      if (followsFirst) await follow();
      for (const author of authors.slice(0, 21)) await author.posts.create({ type: 'rare' });
      // More than a new follower is delivered.
      await Promise.all(times(60, () => authors[0].posts.create({ type: 'common' })));
      for (let round = 0; round < 18; round++)
        await Promise.all(authors.map((author) => author.posts.create({ type: 'common' })));
      await backend.settle(concurrently);
      if (!followsFirst) await follow();

      const reads = {};
      for (const type of ['rare', 'common']) {
        const page = async () =>
          assert.equal((await reader.feeds.home({ types: [type] })).items.length, 20);
        reads[type] = (await backend.meter(page)).reads;
      }
      return reads;
    },
  );

const aPost = (parts, followers = 0) =>
  withFeature(parts, async (backend) => {
    const author = await backend.person('author');
    for (const fan of await signUp(backend, followers))
      await fan.graph.follow({ userId: author.id });
    await backend.settle(concurrently);
    return backend.meter(async () => {
      await author.posts.create(request({ text: 'Hello' }));
      await backend.settle();
    });
  });

const toFollowers = [
  notificationType('app-news', { to: 'followers', push: 'has news' }),
  actionsFrom(posts, ({ authorId: actorId, createdAt }, { postId }) => [
    {
      id: `news-${postId}`,
      type: null,
      actorId,
      createdAt,
      notices: [{ type: 'app-news', about: '' }],
    },
  ]),
];

const added = (usage, base, each = 1) =>
  Object.fromEntries(
    ['reads', 'writes', 'deletes', 'invocations'].map((name) => [
      name,
      (usage[name] - base[name]) / each,
    ]),
  );

export async function measureOwnApp() {
  const [followedFirst, followedLate] = [await typedPages(true), await typedPages(false)];
  const plain = await aPost({});
  const hooked = async (hook) =>
    added(await aPost({ hooks: [hook('posts.create', () => {})] }), plain);
  return {
    ratios: { rareToCommonReads: followedFirst.rare / followedFirst.common },
    figures: {
      readsOfATypedPage: { followedFirst, followedLate },
      beforeHook: await hooked(before),
      afterHook: await hooked(after),
      noticePerFollower: added(
        await aPost({ offers: toFollowers }, 100),
        await aPost({}, 100),
        100,
      ),
    },
    targets: [
      atMost('reads of a rare type, for an old follower', followedFirst.rare, followedFirst.common),
      atMost('reads of a rare type, for a new follower', followedLate.rare, followedLate.common),
    ],
  };
}
