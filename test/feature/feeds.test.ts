import { feedLimits } from '../../functions/src/derive/limits';
import { chaotically, threeTimes } from '../../functions/src/testing/deliveries';
import { createWorld, feedTexts } from '../support/world';

let world, ana, ben, zed;
beforeEach(async () => {
  world = createWorld({ pageSize: 2 });
  [ana, ben, zed] = await world.people('ana', 'ben', 'zed');
});

const storedFeed = (person) => world.idsIn(`users/${person.id}/feed`);

/** Enough followers for three pages of Ana's fan-out. */
async function gatherFollowers() {
  const fans = [ben, ...(await world.people('cy', 'di', 'eve')), zed];
  for (const fan of fans) await fan.graph.follow({ userId: ana.id });
  await world.settle();
  return fans;
}

async function notReached(fans) {
  const feeds = await Promise.all(fans.map(storedFeed));
  return fans.filter((_, at) => feeds[at].length === 0);
}

test('my feed has my own posts and those I follow, with counts and my like', async () => {
  await ben.graph.follow({ userId: ana.id });
  const { id: postId } = await ana.posts.create({ text: 'public' });
  await ana.posts.create({ text: 'followers', visibility: 'followers' });
  await ana.posts.create({ text: 'private', visibility: 'private' });
  await zed.posts.create({ text: 'stranger' });
  await ben.posts.create({ text: 'own' });
  await ben.likes.set({ postId, kind: 'love' });
  await world.settle();

  expect(await feedTexts(ben)).toEqual(['own', 'followers', 'public']);
  expect(await feedTexts(ana)).toEqual(['private', 'followers', 'public']);
  expect(await storedFeed(ben)).toHaveLength(3);
  expect((await ben.feeds.home()).items.at(-1).post).toMatchObject({
    author: { handle: 'ana' },
    counts: { likes: 1 },
    viewer: { like: 'love' },
  });
});

test('the first page of a fan-out runs inline, and the rest on the queue', async () => {
  const fans = await gatherFollowers();
  const reached = async () => (await Promise.all(fans.map(storedFeed))).flat().length;
  await ana.posts.create({ text: 'Hello' });

  await world.pump.deliverEvents();
  expect(await reached()).toBe(2);
  await world.pump.runTasks(threeTimes);
  expect(await reached()).toBe(4);
  await world.settle();
  expect(await reached()).toBe(5);
});

test("following brings the author's newest posts; unfollowing removes them", async () => {
  const texts = Array.from({ length: feedLimits.backfill + 2 }, (_, n) => `Post ${n}`);
  for (const text of texts) await ana.posts.create({ text });
  await ana.posts.create({ text: 'private', visibility: 'private' });
  const own = await ben.posts.create({ text: 'own' });
  await world.settle();

  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  expect(await storedFeed(ben)).toHaveLength(feedLimits.backfill + 1);
  expect(await feedTexts(ben)).toEqual(['own', ...texts.toReversed()]);

  await ben.graph.unfollow({ userId: ana.id });
  await world.settle();
  expect(await storedFeed(ben)).toEqual([own.id]);
});

test.each(['deliverEvents', 'runTasks'])(
  'an unfollow while a page of the fan-out waits leaves nothing (%s first)',
  async (first) => {
    const fans = await gatherFollowers();
    await ana.posts.create({ text: 'Hello' });
    await world.pump.deliverEvents();
    await world.pump.runTasks();
    const [last] = await notReached(fans);

    await last.graph.unfollow({ userId: ana.id });
    await world.pump[first]();
    expect(await feedTexts(last)).toEqual([]);
    await world.settle();
    expect(await storedFeed(last)).toEqual([]);
  },
);

test('a waiting page delivers nothing of a post that was deleted', async () => {
  const fans = await gatherFollowers();
  const { id: postId } = await ana.posts.create({ text: 'Oops' });
  await world.pump.deliverEvents();
  const waiting = await notReached(fans);
  await ana.posts.delete({ postId });

  await world.pump.runTasks();
  expect(await world.tracesOf('Oops')).toEqual([]);
  expect(await notReached(waiting)).toHaveLength(3);
  await world.settle();
  expect(await world.tracesOf(postId)).toEqual([]);
});

test('a post made private leaves every feed but its own, and comes back', async () => {
  const fans = await gatherFollowers();
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  await world.settle();

  await ana.posts.edit({ postId, patch: { visibility: 'private' } });
  await world.settle(chaotically(7));
  expect((await Promise.all(fans.map(storedFeed))).flat()).toEqual([]);
  expect(await storedFeed(ana)).toEqual([postId]);

  await ana.posts.edit({ postId, patch: { visibility: 'followers' } });
  await world.settle(chaotically(8));
  expect(await Promise.all(fans.map(feedTexts))).toEqual(Array(5).fill(['Hello']));
});

test('a post hidden and shown again between its events reaches a new follower', async () => {
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  await world.settle();

  await ana.posts.edit({ postId, patch: { visibility: 'private' } });
  const late = world.pump.events.splice(0);
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  await ana.posts.edit({ postId, patch: { visibility: 'public' } });
  world.pump.events.push(...late);
  await world.settle();

  expect(await feedTexts(ben)).toEqual(['Hello']);
});

test('a page takes three round trips, whatever its size and its number of authors', async () => {
  const authors = await world.people(...Array.from({ length: 12 }, (_, n) => `author${n}`));
  for (const author of authors) {
    await ben.graph.follow({ userId: author.id });
    await author.posts.create({ text: 'Hello' });
  }
  await world.settle();

  for (const limit of [1, 12]) {
    const { roundTrips } = await world.meter(async () => {
      expect((await ben.feeds.home({ limit })).items).toHaveLength(limit);
    });
    expect(roundTrips).toBe(3);
  }
});
