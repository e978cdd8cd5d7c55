import { handleRules, rateLimits } from '../../functions/src/settings';
import { chaotically } from '../../functions/src/testing/deliveries';
import { configure, createWorld } from '../support/world';

let world, ana, ben;
beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const at = '2020-02-03T04:05:06.000Z';

test("a call as a user has that user's checks, but no rate limit", async () => {
  const { id: postId } = await ana.posts.create({ text: 'Mine', visibility: 'private' });
  const asBen = world.as(ben.id);
  expect(await reasonOf(() => asBen.likes.set({ postId }))).toBe('post-not-found');
  expect(await reasonOf(() => asBen.posts.create({ text: '' }))).toBe('invalid-input');
  expect(await reasonOf(() => asBen.posts.create({ text: 'Hi', location: { lat: NaN } }))).toBe(
    'invalid-input',
  );
  expect(await reasonOf(() => asBen.posts.crate({}))).toBe('unknown-operation');
  expect(await reasonOf(() => world.as('nobody').posts.create({ text: 'Hi' }))).toBe(
    'profile-required',
  );
  expect(await world.refused(() => world.as(undefined).profiles.get())).toMatchObject({
    field: 'userId',
  });
  expect(await reasonOf(() => asBen.moderation.queue())).toBe('not-moderator');
  world.claims.set(ben.id, { moderator: true });
  expect((await asBen.moderation.queue()).items).toEqual([]);

  configure(rateLimits, { default: { calls: 1, perMs: 1e9 } });
  for (const op of ['mute', 'unmute', 'mute']) await asBen.graph[op]({ userId: ana.id });
  await ben.graph.unmute({ userId: ana.id });
});

test('the app moderates without a profile, speaks with one, and no client can be it', async () => {
  configure(handleRules, { reserved: ['official'] });
  const app = world.asApp();
  const { id: postId } = await ana.posts.create({ text: 'Hi' });
  expect(await reasonOf(() => app.likes.set({ postId }))).toBe('profile-required');
  await Promise.all(
    [1, 2, 3].map((amount) => app.points.grant({ userId: ana.id, currency: 'km', amount })),
  );
  expect(await ana.points.balance({ currency: 'km' })).toMatchObject({ balance: 6 });
  await app.moderation.hide({ target: { type: 'post', postId } });
  expect((await app.moderation.log()).items).toMatchObject([{ action: 'hide' }]);

  const { id } = await app.profiles.create({ handle: 'official', displayName: 'Sample app' });
  expect(await app.posts.create({ text: 'News' })).toMatchObject({ author: { id } });
  expect(await reasonOf(() => world.caller(id).posts.create({ text: 'Forged' }))).toBe(
    'unsupported-user-id',
  );
});

test('a call keeps an original id and time', async () => {
  const as = (options) => world.as(ana.id, options);
  const input = { text: 'Old', requestId: 'one' };
  const post = await as({ id: 'old-1', at }).posts.create(input);
  expect(post).toMatchObject({ id: 'old-1', createdAt: at });
  expect(await as({ id: 'old-1', at }).posts.create(input)).toEqual(post);
  expect(
    await as({ id: '7', at: new Date(at) }).comments.create({ postId: post.id, text: 'Old' }),
  ).toMatchObject({ id: '7', createdAt: at });
  expect(await as({ id: 'club' }).groups.create({ name: 'Club' })).toMatchObject({ id: 'club' });

  expect(await reasonOf(() => as({ id: post.id }).posts.create({ text: 'Other' }))).toBe(
    'id-taken',
  );
  expect(
    await world.refused(() => as({ id: 'x' }).posts.create({ text: 'Later', draft: true })),
  ).toMatchObject({ field: 'id' });
  for (const [options, field] of [
    [{ id: 'a/b' }, 'id'],
    [{ at: '2999-01-01T00:00Z' }, 'at'],
    [{ at: 'yesterday' }, 'at'],
    [{ quiet: true }, 'quiet'],
  ])
    expect(await world.refused(() => as(options).posts.create({ text: 'Hi' }))).toMatchObject({
      field,
    });
  expect(await world.refused(() => as({ id: 'x' }).likes.set({ postId: post.id }))).toMatchObject({
    field: 'id',
  });
  const { conversationId } = await as({ id: '1' }).messages.createGroup({
    title: 'Club',
    userIds: [ben.id],
  });
  const send = () => as({ id: '1' }).messages.send({ conversationId, text: 'Hi' });
  expect([(await send()).id, await reasonOf(send)]).toEqual(['1', 'id-taken']);
  await world.settle();
  expect(await world.audit()).toEqual([]);
});

test('silent calls notify nobody, also after later changes, which do', async () => {
  await ana.push.register({ token: 'phone' });
  const { id: postId } = await ana.posts.create({ text: 'Hi' });
  const quiet = world.as(ben.id, { silent: true });
  await quiet.graph.follow({ userId: ana.id });
  await quiet.likes.set({ postId });
  await quiet.reposts.set({ postId });
  await quiet.comments.create({ postId, text: 'Hi' });
  await quiet.messages.send({ userId: ana.id, text: 'Hi' });
  // It is stored as later than the one before.
  await world.as(ben.id, { silent: true, at }).messages.send({ userId: ana.id, text: 'Old' });
  const quote = await quiet.posts.create({ text: 'Hi @ana', quoteOf: postId });
  await world.settle(chaotically(2));
  await ben.likes.set({ postId, kind: 'love' });
  await ben.posts.edit({ postId: quote.id, patch: { text: 'Hello @ana' } });
  await ana.graph.follow({ userId: ben.id });
  await world.settle();

  expect([(await ana.notifications.list()).items, world.pushes]).toEqual([[], []]);
  expect((await ben.notifications.list()).items).toMatchObject([{ type: 'follow' }]);
  expect((await ana.posts.get({ postId })).counts).toEqual({
    likes: 1,
    comments: 1,
    reposts: 1,
    quotes: 1,
  });
  expect((await ana.feeds.profile({ userId: ben.id, tab: 'likes' })).items).toHaveLength(1);

  await ben.graph.unfollow({ userId: ana.id });
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  expect((await ana.notifications.list()).items).toMatchObject([{ type: 'follow' }]);
  expect(await world.audit()).toEqual([]);
});
