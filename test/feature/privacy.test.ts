// No event is delivered after the change: privacy never waits for a trigger.
import { createWorld } from '../support/world';

let world, ana, ben, postId;
beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
  await ben.graph.follow({ userId: ana.id });
});

const has = ({ items }) => items.some((item) => (item.post ?? item).id === postId);
const succeeds = (call) =>
  call.then(
    () => true,
    (error) => (error.details.reason === 'post-not-found' ? false : Promise.reject(error)),
  );

/** The ways in which Ben can still reach the post. */
async function openPaths() {
  const paths = {
    get: await succeeds(ben.posts.get({ postId })),
    all: has(await ben.posts.list()),
    tag: has(await ben.posts.list({ tag: 'news' })),
    author: has(await ben.posts.list({ authorId: ana.id })),
    feed: has(await ben.feeds.home()),
    liked: has(await ben.likes.mine()),
    likes: await succeeds(ben.likes.list({ postId })),
    comments: await succeeds(ben.comments.list({ postId })),
    like: await succeeds(ben.likes.set({ postId })),
    comment: await succeeds(ben.comments.create({ postId, text: 'Hi' })),
  };
  return Object.keys(paths).filter((path) => paths[path]);
}

const asFollower = ['get', 'author', 'feed', 'liked', 'likes', 'comments', 'like', 'comment'];
const everyPath = ['get', 'all', 'tag', ...asFollower.slice(1)];

const changes = {
  delete: () => ana.posts.delete({ postId }),
  unfollow: () => ben.graph.unfollow({ userId: ana.id }),
  'to private': () => ana.posts.edit({ postId, patch: { visibility: 'private' } }),
  'to followers': () => ana.posts.edit({ postId, patch: { visibility: 'followers' } }),
};

test.each([
  ['public', 'delete', []],
  ['public', 'to private', []],
  ['public', 'to followers', asFollower],
  ['public', 'unfollow', everyPath.filter((path) => path !== 'feed')],
  ['followers', 'delete', []],
  ['followers', 'to private', []],
  ['followers', 'unfollow', []],
])('a %s post after %s', async (visibility, change, remaining) => {
  postId = (await ana.posts.create({ text: '#news', visibility })).id;
  await ben.likes.set({ postId });
  await world.settle();
  expect(await openPaths()).toEqual(visibility === 'public' ? everyPath : asFollower);

  await changes[change]();
  expect(await openPaths()).toEqual(remaining);
});

test("being followed by the author does not open their followers' posts", async () => {
  await ben.graph.unfollow({ userId: ana.id });
  await ana.graph.follow({ userId: ben.id });
  postId = (await ana.posts.create({ text: '#news', visibility: 'followers' })).id;
  await world.settle();

  expect(await openPaths()).toEqual([]);
});

test('a hidden post and a missing one get the same answer', async () => {
  postId = (await ana.posts.create({ text: 'Secret', visibility: 'private' })).id;

  expect(await world.refused(() => ben.posts.get({ postId }))).toEqual(
    await world.refused(() => ben.posts.get({ postId: 'missing' })),
  );
});
