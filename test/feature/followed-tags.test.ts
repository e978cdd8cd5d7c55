import { tagLimits } from '../../functions/src/features/feeds/limits';
import { defineFeature, postType, z } from '../../functions/src/server';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { allPages, createWorld, feedTexts } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const tagsOf = async (person, limit) =>
  (await allPages(person.feeds.followedTags, { limit })).map(({ tag }) => tag);
const textsAndTags = async (limit) =>
  (await allPages(ana.feeds.home, { limit })).map(({ post, tag }) => [post.text, tag]);

test('a tag is followed once, however it is typed, and only so many are', async () => {
  for (const tag of [' #Café ', 'cafe\u0301'])
    expect(await ana.feeds.followTag({ tag })).toEqual({ tag: 'café', following: true });
  for (const tag of ['＃ＰＩＥ', 'pie', 'İzmir']) await ana.feeds.followTag({ tag });
  expect(await tagsOf(ana, 2)).toEqual(['café', 'izmir', 'pie']);
  expect(await tagsOf(ben)).toEqual([]);
  for (const tag of ['#Pie', 'pie'])
    expect(await ana.feeds.unfollowTag({ tag })).toEqual({ tag: 'pie', following: false });
  expect(await world.refused(() => ana.feeds.followTag({ tag: 'two words' }))).toMatchObject({
    message: 'tag: is not a hashtag',
  });

  for (let n = 2; n < tagLimits.followed; n++) await ana.feeds.followTag({ tag: `tip${n}` });
  await ana.feeds.followTag({ tag: 'café' });
  expect(await world.refused(() => ana.feeds.followTag({ tag: 'more' }))).toMatchObject({
    reason: 'too-many-tags',
  });
  expect((await ana.feeds.followedTags()).items).toHaveLength(tagLimits.followed);

  // So many take several queries, which find the same posts.
  for (let n = 0; n < 7; n++) await ben.posts.create({ text: `${n} #café #tip9 #tip2` });
  for (const limit of [1, 3, 20])
    expect((await textsAndTags(limit)).map(([text]) => text[0]).join('')).toBe('6543210');
});

test('each post comes once, and says which tag has brought it', async () => {
  await ana.feeds.followTag({ tag: 'tea' });
  await ana.graph.follow({ userId: ben.id });
  await ana.feeds.followTag({ tag: 'jam' });
  const { id: postId } = await cy.posts.create({ text: 'Reposted #tea' });
  world.clock.stepMicros = 0;
  await cy.posts.create({ text: 'Both #tea #jam' });
  await ben.posts.create({ text: 'Followed #tea' });
  await cy.posts.create({ text: 'One #TEA' });
  await cy.posts.create({ text: 'Other #pie' });
  await ben.posts.create({ text: 'Plain' });
  await ana.posts.create({ text: 'Mine #jam' });
  world.clock.advance(1000);
  await ben.reposts.set({ postId });
  await world.settle(chaotically(20));

  const whole = await textsAndTags(100);
  expect(Object.fromEntries(whole)).toEqual({
    'Reposted #tea': null,
    'Both #tea #jam': 'jam',
    'Followed #tea': null,
    'One #TEA': 'tea',
    Plain: null,
    'Mine #jam': null,
  });
  expect(whole).toHaveLength(6);
  for (const limit of [1, 2, 3]) expect(await textsAndTags(limit)).toEqual(whole);
  expect(await world.audit()).toEqual([]);

  // Ben's entries are still there.
  await ana.graph.unfollow({ userId: ben.id });
  await ana.feeds.unfollowTag({ tag: 'jam' });
  expect(Object.fromEntries(await textsAndTags(2))).toEqual({
    'Reposted #tea': 'tea',
    'Both #tea #jam': 'tea',
    'Followed #tea': 'tea',
    'One #TEA': 'tea',
    'Mine #jam': null,
  });
});

test('hidden posts go at once, and no cursor tells of them', async () => {
  const [di, eve, fay, gus] = await world.people('di', 'eve', 'fay', 'gus');
  const mod = await world.moderator();
  await ana.feeds.followTag({ tag: 'tea' });
  const hidden = async () => {
    for (const author of [cy, di, eve, fay, gus]) await author.posts.create({ text: '#tea' });
    await ben.posts.create({ text: '#tea', visibility: 'followers' });
  };
  await hidden();
  await ben.posts.create({ text: 'Old #tea' });
  await hidden();
  await ben.posts.create({ text: 'New #tea' });
  await world.settle();
  expect(await feedTexts(ana)).toHaveLength(12);

  await cy.graph.block({ userId: ana.id });
  await ana.graph.mute({ userId: di.id });
  await eve.profiles.update({ patch: { private: true } });
  await mod.moderation.suspend({ userId: fay.id });
  await gus.account.delete();
  for (const list of [ana.feeds.home, ana.feeds.top]) {
    const first = await list({ limit: 1 });
    const second = await list({ limit: 1, cursor: first.cursor });
    expect([...first.items, ...second.items].map(({ post }) => post.text)).toEqual([
      'New #tea',
      'Old #tea',
    ]);
    expect(second.cursor).toBeNull();
  }
});

test('types select among the posts of a tag', async () => {
  world = createWorld({
    own: {
      kinds: defineFeature(
        {},
        { offers: ['app-run', 'app-ride'].map((name) => postType(name, z.object({}))) },
      ),
    },
  });
  [ana, ben] = await world.people('ana', 'ben');
  for (const tag of ['tea', 'jam', 'pie', 'fig']) await ana.feeds.followTag({ tag });
  for (const type of ['app-run', undefined, 'app-ride'])
    await ben.posts.create({ text: '#tea #fig', type, ...(type && { data: {} }) });
  const typesIn = async (types) =>
    (await allPages(ana.feeds.home, { types, limit: 1 })).map(({ post }) => post.type);
  expect(await typesIn(['app-run'])).toEqual(['app-run']);
  expect(await typesIn(['app-run', 'app-ride'])).toEqual(['app-ride', 'app-run']);
});

test("the first release's cursors and spellings work", async () => {
  await ana.graph.follow({ userId: ben.id });
  const { id: oldId } = await cy.posts.create({ text: '#ＰＩＥ' });
  await ben.posts.create({ text: 'Older' });
  const { id } = await ben.posts.create({ text: 'Newer' });
  await world.settle();
  await world.observer.doc(`posts/${oldId}`).update({ tags: ['ｐｉｅ'] });
  const { seconds, nanoseconds } = (await world.read(`posts/${id}`)).createdAt;
  const place = `${seconds}.${nanoseconds}.users/${ana.id}/feed/${id}`;

  await ana.feeds.followTag({ tag: 'pie' });
  const { items } = await ana.feeds.home({ cursor: Buffer.from(place).toString('base64url') });
  expect(items.map(({ post, tag }) => [post.text, tag])).toEqual([
    ['Older', null],
    ['#ＰＩＥ', 'pie'],
  ]);
});

test('a post writes nothing for those who follow its tag, and only they read more', async () => {
  await ana.graph.follow({ userId: ben.id });
  for (let n = 0; n < 6; n++) await ben.posts.create({ text: 'Plain' });
  await world.settle();
  const readsOfPage = async () => (await world.meter(() => ana.feeds.home({ limit: 5 }))).reads;
  const plain = await readsOfPage();
  expect(await world.meter(() => ana.feeds.followTag({ tag: 'tea' }))).toMatchObject({ writes: 2 });
  // The tag's query, and a look at the next item.
  expect(await readsOfPage()).toBeLessThanOrEqual(plain + 3);

  await world.settle();
  const before = world.writes.length;
  for (const text of times(6, () => '#tea')) await cy.posts.create({ text });
  await world.settle();
  expect(world.writes.slice(before).filter((path) => path.includes(ana.id))).toEqual([]);
  expect(await readsOfPage()).toBeLessThanOrEqual(plain + 4);
  await ana.feeds.unfollowTag({ tag: 'tea' });
  expect(await readsOfPage()).toBe(plain);
});

test('followed tags outlast the upkeep of a feed, are exported, and go with the account', async () => {
  await ana.feeds.followTag({ tag: 'secrettea' });
  await ana.graph.follow({ userId: ben.id });
  await world.settle(chaotically(3));
  await world.db.doc(`feedReaders/${ana.id}`).update({ status: 'dormant', dueAt: null });
  await world.settle();
  await ana.feeds.home();
  await world.settle();
  expect(await world.audit({ repair: true })).toEqual([]);
  const exported = await allPages(ana.account.export, { limit: 100 });
  expect(exported.filter(({ collection }) => collection === 'feedReaders')).toMatchObject([
    { data: { tags: ['secrettea'] } },
  ]);

  await ana.account.delete();
  await world.settle(chaotically(4));
  expect(await world.tracesOf('secrettea')).toEqual([]);
  expect(await world.audit()).toEqual([]);
});
