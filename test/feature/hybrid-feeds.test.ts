// Feeds beyond what is stored: broadcasts, the cap, and dormant readers.
import { runNightly } from '../../functions/src/derive/audit/nightly';
import { feedLimits, rosterLimits } from '../../functions/src/derive/limits';
import { chaotically, reversed } from '../../functions/src/testing/deliveries';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, cy, posted;
beforeEach(async () => {
  configure(feedLimits, { broadcastAbove: 1, backfill: 3, cap: 4 });
  world = createWorld({ pageSize: 2 });
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  posted = [];
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
});

async function post(count, author = ana, input = {}) {
  for (let n = 0; n < count; n++) {
    posted.unshift((await author.posts.create({ text: 'Hello', ...input })).id);
  }
  await world.settle();
}
const stored = (person) => world.idsIn(`users/${person.id}/feed`);
const feedOf = async (person, limit = 2) =>
  (await allPages(person.feeds.home, { limit })).map((item) => item.post.id);

async function nightAfter(ms) {
  world.clock.advance(ms);
  await runNightly(world.engine, world.services, { grace: world.settle });
  await world.settle();
}

describe('an author above the threshold', () => {
  beforeEach(async () => {
    await cy.graph.follow({ userId: ana.id });
    await world.settle();
  });

  test("writes to no follower's feed, and is merged in as it is read", async () => {
    await post(2);
    await post(1, ben);
    await post(2);

    expect([await stored(ben), await stored(cy)]).toEqual([[posted[2]], []]);
    expect(await feedOf(ben)).toEqual(posted);
  });

  test('writes nothing per follower after the first such post', async () => {
    await post(1);
    world.writes.length = 0;
    await post(1);
    expect(world.writes.filter((path) => path.includes(ben.id))).toEqual([]);
  });

  test('reaches a new follower, and leaves at once with an unfollow or a delete', async () => {
    await post(5, ana, { visibility: 'followers' });
    const di = await world.person('di');
    await di.graph.follow({ userId: ana.id });
    await world.settle();
    expect([await feedOf(di), await stored(di)]).toEqual([posted, []]);

    await ana.posts.delete({ postId: posted.shift() });
    await ben.graph.unfollow({ userId: ana.id });
    expect([await feedOf(di), await feedOf(ben)]).toEqual([posted, []]);
  });

  test('is one from the moment that a private post goes out', async () => {
    await cy.graph.unfollow({ userId: ana.id });
    await world.settle();
    await post(1, ana, { visibility: 'private' });
    await cy.graph.follow({ userId: ana.id });
    await world.settle();
    await ana.posts.edit({ postId: posted[0], patch: { visibility: 'public' } });
    await world.settle();

    expect([await feedOf(ben), await stored(ben)]).toEqual([posted, []]);
  });
});

test('crossing the threshold up and down leaves no gap and no duplicate, also mid-paging', async () => {
  await post(2);
  const first = await ben.feeds.home({ limit: 1 });
  for (const op of ['follow', 'unfollow', 'follow', 'unfollow']) {
    await cy.graph[op]({ userId: ana.id });
    await world.settle(chaotically(3));
    await post(2);
    for (const limit of [1, 3]) expect(await feedOf(ben, limit)).toEqual(posted);
  }
  expect(await stored(ben)).toHaveLength(6);
  expect((await ben.feeds.home({ cursor: first.cursor })).items).toMatchObject([
    { post: { id: posted.at(-1) } },
  ]);
});

test('a follower who finds the roster full reads from the outbox instead', async () => {
  configure(feedLimits, { broadcastAbove: 100 });
  configure(rosterLimits, { readersPerPart: 0 });
  await cy.graph.follow({ userId: ana.id });
  await post(2);

  expect([await feedOf(cy), await stored(cy)]).toEqual([posted, []]);
  expect(await world.audit()).toEqual([]);
});

test('a visit trims the feed to its cap, and paging continues past it', async () => {
  await ben.graph.follow({ userId: cy.id });
  for (const author of [ana, cy, ben, ana]) await post(3, author);
  world.clock.advance(feedLimits.visitEveryMs);
  await ben.feeds.home();
  await world.settle();

  expect(await stored(ben)).toHaveLength(feedLimits.cap + 3);
  for (const limit of [1, 2, 5, 100]) expect(await feedOf(ben, limit)).toEqual(posted);
});

test('posts of one instant, by several authors, page once each across the cap', async () => {
  await ben.graph.follow({ userId: cy.id });
  world.clock.stepMicros = 0;
  for (const author of [ana, cy, ana, cy]) await post(2, author);
  await nightAfter(feedLimits.tendEveryMs);

  expect(await stored(ben)).toHaveLength(feedLimits.cap);
  expect(await feedOf(ben)).toEqual(posted.toSorted().reverse());
});

test('paging past the cap reaches more authors than one query can name', async () => {
  const authors = await world.people(...Array.from({ length: 33 }, (_, n) => `author${n}`));
  for (const author of authors) {
    await ben.graph.follow({ userId: author.id });
    await post(1, author);
  }
  await nightAfter(feedLimits.tendEveryMs);
  expect(await feedOf(ben, 20)).toEqual(posted);
});

test('a reader who stays away is skipped, sees all on return, and is delivered to again', async () => {
  await ben.graph.follow({ userId: cy.id });
  await post(1);
  await nightAfter(feedLimits.dormantAfterMs + 60_000);
  for (const author of [ana, cy]) await post(2, author);
  expect(await stored(ben)).toEqual([posted.at(-1)]);

  expect(await feedOf(ben)).toEqual(posted);
  await world.settle(chaotically(5));
  expect(await stored(ben)).toEqual(expect.arrayContaining(posted.slice(0, feedLimits.backfill)));
  expect(await world.read(`feedReaders/${ben.id}`)).toMatchObject({ status: 'active' });

  await post(1);
  expect(await stored(ben)).toContain(posted[0]);
  expect(await feedOf(ben)).toEqual(posted);
});

test("a deleted account's id leaves the quotes in a dormant reader's feed too", async () => {
  const { id: quoteOf } = await cy.posts.create({ text: 'Quote me' });
  await post(1, ana, { quoteOf });
  const entry = `users/${ben.id}/feed/${posted[0]}`;
  expect(await world.read(entry)).toMatchObject({ quoted: { authorId: cy.id } });
  await nightAfter(feedLimits.dormantAfterMs + 60_000);

  await cy.account.delete();
  await world.settle(chaotically(3));
  expect(await world.read(entry)).not.toHaveProperty('quoted');
  expect(await world.audit()).toEqual([]);
  expect(await feedOf(ben)).toEqual(posted);
});

test('a reader who visits does not go dormant', async () => {
  for (let week = 0; week < 6; week++) {
    await nightAfter(feedLimits.tendEveryMs);
    if (week % 3 === 0) await ben.feeds.home();
  }
  await post(1);
  expect(await stored(ben)).toEqual(posted);
});

test('a follow whose event comes after more posts than a backfill loses none of them', async () => {
  await ben.graph.follow({ userId: cy.id });
  for (let n = 0; n < 5; n++) posted.unshift((await cy.posts.create({ text: 'Hello' })).id);
  await world.settle(reversed);
  expect(await feedOf(ben)).toEqual(posted);
});

test("following again in the middle of an unfollow's sweep leaves no hole", async () => {
  await post(8);
  await ben.graph.unfollow({ userId: ana.id });
  await world.pump.deliverEvents();
  await world.pump.runTasks();
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  expect(await feedOf(ben)).toEqual(posted);
});
