import { chaotically, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, cy, postId;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  postId = (await ana.posts.create({ text: 'Hello' })).id;
});

async function settledCounts(delivery) {
  await world.settle(delivery);
  const { counts, likesByKind } = await ana.posts.get({ postId });
  const kinds = Object.entries(likesByKind).filter(([, count]) => count !== 0);
  return { total: counts.likes, ...Object.fromEntries(kinds) };
}

test('a like counts once, however often it is sent or its event arrives', async () => {
  const like = await ben.likes.set({ postId });
  expect(like).toEqual({ postId, userId: ben.id, kind: 'like', createdAt: expect.any(String) });
  expect(await ben.likes.set({ postId, kind: undefined })).toEqual(like);

  expect(await settledCounts(threeTimes)).toEqual({ total: 1, like: 1 });
  expect((await ben.posts.get({ postId })).viewer.like).toBe('like');
  expect((await cy.posts.get({ postId })).viewer.like).toBeNull();
});

test('changing the kind moves one count and keeps the total', async () => {
  await ben.likes.set({ postId, kind: 'love' });
  await cy.likes.set({ postId, kind: 'love' });
  await world.settle();
  await ben.likes.set({ postId, kind: 'laugh' });

  expect(await settledCounts()).toEqual({ total: 2, love: 1, laugh: 1 });
});

test('like, unlike and like again is one like; clearing twice succeeds', async () => {
  await ben.likes.set({ postId });
  await ben.likes.clear({ postId });
  await ben.likes.set({ postId, kind: 'wow' });
  expect(await settledCounts(chaotically(3))).toEqual({ total: 1, wow: 1 });

  await ben.likes.clear({ postId });
  expect(await ben.likes.clear({ postId })).toMatchObject({ kind: null });
  expect(await settledCounts(chaotically(4))).toEqual({ total: 0 });
});

test('several kinds sent at once by one person leave one like', async () => {
  await Promise.all(['love', 'sad', 'wow'].map((kind) => ben.likes.set({ postId, kind })));
  const { like } = (await ben.posts.get({ postId })).viewer;

  expect(await settledCounts(chaotically(5))).toEqual({ total: 1, [like]: 1 });
});

test('thirty people like at once, and their events arrive at once', async () => {
  const crowd = await world.people(...Array.from({ length: 30 }, (_, n) => `fan${n}`));
  await world.settle();
  await Promise.all(crowd.map((fan) => fan.likes.set({ postId })));

  expect(await settledCounts((waiting) => [waiting])).toEqual({ total: 30, like: 30 });
});

test('likes that arrive together share their round trips, and a refused one fails alone', async () => {
  const [dee, blocked] = await world.people('dee', 'blocked');
  await ana.graph.block({ userId: blocked.id });
  await dee.likes.set({ postId });
  const writesBefore = world.writes.length;

  let outcomes;
  const requests = await world.requestsOf(async () => {
    const fans = [ben, blocked, dee, cy];
    outcomes = await Promise.allSettled(fans.map((fan) => fan.likes.set({ postId })));
  });

  expect(requests).toEqual(['batchGetDocuments', 'commit']);
  expect(outcomes.map(({ value, reason }) => value?.userId ?? reason.details.reason)).toEqual([
    ben.id,
    'post-not-found',
    dee.id,
    cy.id,
  ]);
  // Neither the refusal nor the repeat is charged for the others' writes.
  expect(world.writes.slice(writesBefore).sort()).toEqual([
    `posts/${postId}/likes/${ben.id}`,
    `posts/${postId}/likes/${cy.id}`,
    `users/${ben.id}/requests/recent`,
    `users/${cy.id}/requests/recent`,
  ]);
  expect(await settledCounts()).toEqual({ total: 3, like: 3 });
});

test('a crowd that sends each like to two instances at once is counted once', async () => {
  const crowd = await world.people(...Array.from({ length: 20 }, (_, n) => `fan${n}`));
  const elsewhere = world.newInstance();
  const like = (fan) => fan.likes.set({ postId, requestId: 'once' });

  const [here, there] = await Promise.all([
    Promise.all(crowd.map(like)),
    Promise.all(crowd.toReversed().map(elsewhere).map(like)),
  ]);

  expect(here).toEqual(there.toReversed());
  expect(await settledCounts()).toEqual({ total: 20, like: 20 });
});

test('neither a like nor its reconciling locks the post by reading it', async () => {
  await world.settle();
  const locked = [];
  world.traffic.on('lock', (path) => locked.push(path));
  await ben.likes.set({ postId });
  await world.settle();

  expect(locked).toContain(`posts/${postId}/likes/${ben.id}`);
  expect(locked).not.toContain(`posts/${postId}`);
});

test('who liked, under their current names, the latest first', async () => {
  await ben.likes.set({ postId });
  await cy.likes.set({ postId, kind: 'love' });
  await ben.profiles.update({ patch: { displayName: 'Benjamin' } });

  expect(await allPages(ana.likes.list, { postId, limit: 1 })).toMatchObject([
    { kind: 'love', user: { id: cy.id, displayName: 'Sample cy' } },
    { kind: 'like', user: { id: ben.id, displayName: 'Benjamin' } },
  ]);
});

test('the posts I liked, in the order that I liked them', async () => {
  const later = await cy.posts.create({ text: 'Later' });
  await cy.likes.set({ postId });
  await ben.likes.set({ postId: later.id, kind: 'sad' });
  await ben.likes.set({ postId });

  expect(await allPages(ben.likes.mine, { limit: 1 })).toMatchObject([
    { kind: 'like', post: { text: 'Hello', viewer: { like: 'like' } } },
    { kind: 'sad', post: { text: 'Later', viewer: { like: 'sad' } } },
  ]);
});

test('a like can be taken back from a post that is now hidden', async () => {
  await ben.likes.set({ postId });
  await ana.posts.edit({ postId, patch: { visibility: 'private' } });
  await ben.likes.clear({ postId });

  expect(await settledCounts()).toEqual({ total: 0 });
});

test.each([
  ['set', { kind: 'meh' }, 'invalid-argument'],
  ['set', { postId: 'missing' }, 'not-found'],
  ['set', { postId: 'a/likes/b' }, 'invalid-argument'],
  ['clear', { postId: 'missing' }, 'not-found'],
])('%s %j is refused', async (op, input, code) => {
  expect(await world.refused(() => ben.likes[op]({ postId, ...input }))).toMatchObject({ code });
});
