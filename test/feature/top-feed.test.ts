import { dayMs, defineFeature, feedScore, hourMs } from '../../functions/src/server';
import { inGroupsOf } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { reusableScene } from '../support/scene';
import { allPages, createWorld } from '../support/world';

const textsOf = (items) => items.map(({ post }) => post.text);
const scoring = (score) => defineFeature({}, { offers: [feedScore(score)] });
const social = ['feeds', 'likes', 'reposts', 'bookmarks', 'notifications'];

async function postsBy(author, ...texts) {
  const ids = [];
  for (const text of texts) ids.push({ postId: (await author.posts.create({ text })).id });
  return ids;
}

async function readerOfBen(options) {
  const world = createWorld(options);
  const [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  await ana.graph.follow({ userId: ben.id });
  return { world, ana, ben, cy };
}

test('engagement raises a post, age lowers it, and the list ends after a week', async () => {
  const { world, ana, ben, cy } = await readerOfBen();
  const [stale] = await postsBy(ben, 'Stale');
  world.clock.advance(7 * dayMs);
  const [old] = await postsBy(ben, 'Old');
  world.clock.advance(20 * hourMs);
  const [discussed, liked] = await postsBy(ben, 'Discussed', 'Liked', 'Plain', 'Newest');
  for (const ids of [stale, old, liked]) await cy.likes.set(ids);
  await cy.comments.create({ ...discussed, text: 'Hi' });
  await world.settle();
  for (const limit of [1, 2, 20]) {
    const texts = textsOf(await allPages(ana.feeds.top, { limit }));
    expect(texts).toEqual(['Discussed', 'Liked', 'Newest', 'Plain', 'Old']);
  }
  expect(await cy.feeds.top()).toEqual({ items: [], cursor: null });
});

test('each page checks anew, and a withdrawn repost gives way to the post', async () => {
  const { world, ana, ben, cy } = await readerOfBen();
  await ana.graph.follow({ userId: cy.id });
  const [gone, narrowed, reposted] = await postsBy(ben, 'Gone', 'Narrowed', 'Reposted');
  await postsBy(cy, 'Blocked');
  await cy.reposts.set(reposted);
  const [best] = await postsBy(ben, 'Best');
  for (const text of ['One', 'Two']) await cy.comments.create({ ...best, text });
  await world.settle();
  expect(textsOf(await allPages(ana.feeds.top, { limit: 1 }))).toEqual([
    'Best',
    'Reposted',
    'Blocked',
    'Narrowed',
    'Gone',
  ]);

  const { cursor } = await ana.feeds.top({ limit: 1 });
  await ben.posts.delete(gone);
  await ben.posts.edit({ ...narrowed, patch: { visibility: 'private' } });
  await cy.graph.block({ userId: ana.id });
  expect(await ana.feeds.top({ cursor })).toMatchObject({
    items: [{ post: { text: 'Reposted' }, repostedBy: null }],
    cursor: null,
  });

  const ofHome = (await ben.feeds.home({ limit: 1 })).cursor;
  for (const wrong of [cursor, ofHome, '', '[']) {
    const refusal = await world.refused(() => ben.feeds.top({ cursor: wrong }));
    expect(refusal.message).toBe('cursor: is not a cursor of this list');
  }
});

test("an app's score decides, and its faults are named", async () => {
  let score = ({ text }, { userId }) => (userId === 'ana-id' ? text.length : NaN);
  const own = { ranking: scoring((...given) => score(...given)) };
  const { world, ana, ben } = await readerOfBen({ own });
  await postsBy(ben, 'Longest', 'A', 'Mid');
  await world.settle();
  expect(textsOf(await allPages(ana.feeds.top, { limit: 1 }))).toEqual(['Longest', 'Mid', 'A']);
  score = () => -Infinity;
  expect(textsOf((await ana.feeds.top()).items)).toEqual(['Mid', 'A', 'Longest']);

  for (const [faulty, message] of [
    [() => NaN, /has returned NaN/],
    [() => undefined, /has returned undefined/],
    [() => Promise.reject(new Error('Late')), /has returned a promise/],
    [({ data }) => data.distance, /feedScore has thrown/],
  ]) {
    score = faulty;
    expect(await world.refused(() => ana.feeds.top())).toMatchObject({
      reason: 'score-failed',
      message: expect.stringMatching(message),
    });
  }
  expect(world.logs.at(-1).cause).toMatch(/distance/);
  expect(() => createWorld({ own: { ...own, other: scoring(() => 1) } })).toThrow(
    'Two features offer a feedScore',
  );
});

describe('a long feed', () => {
  const length = 120;
  const scene = reusableScene(async (world) => {
    const [ana, fan] = await world.people('ana', 'fan');
    const authors = await world.people(...times(12, (n) => `author${n}`));
    for (const { id } of authors) await ana.graph.follow({ userId: id });
    const ids = [];
    for (let n = 0; n < length; n++) ids.push(...(await postsBy(authors[n % 12], `${n}`)));
    // The dearest case: the viewer has liked all that rises, and nothing on a plain page.
    for (const one of ids.slice(0, 24)) await ana.likes.set(one);
    await fan.likes.set(ids[2]);
    await world.settle(inGroupsOf(20));
    return ids;
  });
  let world, ana, ids;
  beforeEach(async () => {
    world = createWorld({ features: social });
    ids = await scene(world);
    ana = world.caller('ana-id');
  });

  test('has its most liked post first, and keeps its order while counts change', async () => {
    const order = textsOf(await allPages(ana.feeds.top, { limit: 15 }));
    expect(order[0]).toBe('2');
    expect(order.toSorted()).toEqual(times(length, String).sort());

    const seen = [];
    for (let cursor, n = 0; cursor !== null; n++) {
      const page = await ana.feeds.top({ cursor, limit: 15 });
      seen.push(...textsOf(page.items));
      ({ cursor } = page);
      await ana.likes.clear(ids[n]);
      await ana.likes.set(ids[30 + 10 * n]);
      await ana.posts.create({ text: 'Later' });
      await world.settle();
    }
    expect(seen).toEqual(order);
  });

  async function expectAtMostTwice(limit) {
    const plain = (await world.meter(() => ana.feeds.home({ limit }))).reads;
    const reads = [];
    for (let cursor; cursor !== null && reads.length < 14;) {
      const usage = await world.meter(
        async () => ({ cursor } = await ana.feeds.top({ cursor, limit })),
      );
      reads.push(usage.reads);
    }
    expect(Math.max(...reads)).toBeLessThanOrEqual(2 * plain);
  }

  test.each([1, 2, 5, 20, 50, 100])('costs at most twice a plain page of %i', expectAtMostTwice);

  test('does so too with followed tags, from the outboxes, and two days later', async () => {
    const atSomeSizes = async () => {
      for (const limit of [1, 4, 20]) await expectAtMostTwice(limit);
    };
    await ana.feeds.followTag({ tag: 'tea' });
    await postsBy(world.caller('fan-id'), '#tea', '#tea');
    await atSomeSizes();
    await ana.feeds.unfollowTag({ tag: 'tea' });
    world.clock.advance(2 * dayMs);
    await ana.feeds.home();
    await atSomeSizes();
    world.clock.advance(-2 * dayMs);
    await world.observer.doc('feedReaders/ana-id').update({ status: 'waking' });
    await atSomeSizes();
  });
});
