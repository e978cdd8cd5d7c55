// A like shares one document with its allowance and request, and one with its receipt and action.
import { receiptOf } from '../../functions/src/derive/receipt';
import { actionsFrom } from '../../functions/src/offers/actions';
import { posts } from '../../functions/src/features/posts/shared';
import { digest } from '../../functions/src/platform/digest';
import { recentCallsKept, requestMemoryMs } from '../../functions/src/platform/limits';
import { rateLimits } from '../../functions/src/settings';
import { times } from '../support/bulk';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, postId;
async function start({ format, ...options } = {}) {
  world = createWorld(options);
  if (format) await world.observer.doc('meta/format').set(format);
  [ana, ben] = await world.people('ana', 'ben');
  postId = (await ana.posts.create({ text: 'Hello' })).id;
  await world.settle();
}

const likeCount = async () => {
  await world.settle();
  return (await world.read(`posts/${postId}`)).counts.likes;
};

test.each([
  [['social'], 9],
  [['all'], 10],
])(
  'with the features %s, a like costs 5 writes, %i reads and 3 invocations',
  async (features, reads) => {
    await start({ features });
    const billed = await world.meter(async () => {
      await ben.likes.set({ postId, requestId: 'one' });
      await world.settle();
    });

    expect(billed).toMatchObject({ writes: 5, reads, deletes: 0, invocations: 3 });
    expect((await ana.notifications.list()).items).toMatchObject([{ type: 'like', count: 1 }]);
  },
);

test('an app without likes reads no recent calls', async () => {
  await start({ features: ['posts'] });
  const requests = [];
  world.traffic.on('request', (_, request) => requests.push(JSON.stringify(request)));
  await ben.posts.create({ text: 'Mine', requestId: 'one' });

  expect(requests.join()).toContain('/requests/');
  expect(requests.join()).not.toContain('/requests/recent');
});

describe('recent calls', () => {
  beforeEach(() => start());

  test('a repeat after an unlike changes nothing, until its id is forgotten', async () => {
    const first = await ben.likes.set({ postId, requestId: 'on' });
    await ben.likes.clear({ postId, requestId: 'off' });

    expect(await world.onAnotherInstance(ben).likes.set({ postId, requestId: 'on' })).toEqual(
      first,
    );
    expect(await likeCount()).toBe(0);

    world.clock.advance(requestMemoryMs);
    await ben.likes.set({ postId, requestId: 'on' });
    expect(await likeCount()).toBe(1);
    expect(JSON.parse((await world.read(`users/${ben.id}/requests/recent`)).calls)).toHaveLength(1);
  });

  test('an id that a like and another operation share is refused, whichever came first', async () => {
    await ben.likes.set({ postId, requestId: 'like' });
    await ben.posts.create({ text: 'Mine', requestId: 'post' });

    for (const reuse of [
      () => ben.posts.create({ text: 'Mine', requestId: 'like' }),
      () => ben.likes.clear({ postId, requestId: 'like' }),
      () => ben.likes.set({ postId, requestId: 'post' }),
    ])
      expect(await world.refused(reuse)).toMatchObject({ reason: 'request-id-reused' });
  });

  test('two calls that share an id by mistake, and were both applied, can each be repeated', async () => {
    const [like, post] = [
      () => ben.likes.set({ postId, requestId: 'same' }),
      () => ben.posts.create({ text: 'Mine', requestId: 'same' }),
    ];
    // As if neither had seen the other.
    const liked = await like();
    const recent = world.observer.doc(`users/${ben.id}/requests/recent`);
    const stored = (await recent.get()).data();
    await recent.delete();
    const posted = await post();
    await recent.set(stored);

    expect([await like(), await post()]).toEqual([liked, posted]);
  });

  test('calls that find no room are remembered all the same', async () => {
    const ids = times(recentCallsKept + 1, (n) => `like${n}`);
    for (const requestId of ids) await ben.likes.set({ postId, requestId });
    await ben.likes.clear({ postId });
    world.pump.events.length = 0;

    for (const requestId of [ids[0], ids.at(-1)]) await ben.likes.set({ postId, requestId });
    expect(await world.idsIn(`posts/${postId}/likes`)).toEqual([]);
    expect(await world.idsIn(`users/${ben.id}/requests`)).toHaveLength(2);
  });

  test('an allowance holds across instances, and outlives the results', async () => {
    const perMs = 7 * requestMemoryMs;
    configure(rateLimits, { default: { calls: 3, perMs } });
    const outcomes = await Promise.allSettled(
      times(6, (n) => world.onAnotherInstance(ben).likes.set({ postId, requestId: `like${n}` })),
    );

    expect(outcomes.filter(({ value }) => value)).toHaveLength(3);
    expect(new Set(outcomes.map(({ reason }) => reason?.details.reason))).toContain('rate-limited');
    await ben.likes.clear({ postId });
    const { expiresAt } = await world.read(`users/${ben.id}/requests/recent`);
    expect(expiresAt.toMillis()).toBeGreaterThan(world.clock.now().toMillis() + perMs - 1000);
  });
});

describe('on a database of the first release', () => {
  /** Gives the like's action a document of its own, as that release's trigger does. */
  async function asReleased({ id: userId }) {
    const receipt = world.observer.doc(receiptOf(`posts/${postId}/likes/${userId}`).path);
    const { carried, carriedAt, ...rest } = (await receipt.get()).data();
    const { id, ...data } = carried;
    const path = `actions/${id}`;
    await world.observer.doc(path).set({ ...data, derivedFrom: rest.fact, derivedAt: carriedAt });
    await receipt.set({ ...rest, entries: [{ path, digest: digest(data) }] });
    return path;
  }

  test('a like is remembered where that release looks, until it has ended', async () => {
    await start({ format: { version: 1 } });
    await ben.likes.set({ postId, requestId: 'one' });
    expect(await world.idsIn(`users/${ben.id}/requests`)).toEqual([digest('one')]);
    expect(await world.idsIn(`users/${ben.id}/rates`)).toContain('likes.set');

    await start({ format: { version: 1, fromFirstRelease: true, wasRepaired: true } });
    await ben.likes.set({ postId, requestId: 'one' });
    expect(await world.idsIn(`users/${ben.id}/requests`)).toEqual(['recent']);
  });

  test('actions in both forms, made at one moment, are listed as if they had one', async () => {
    await start({ format: { version: 1 } });
    const fans = await world.people(...times(6, (n) => `fan${n}`));
    for (const { id } of fans) await ben.graph.follow({ userId: id });
    world.clock.stepMicros = 0;
    for (const fan of fans) await fan.likes.set({ postId });
    await world.settle();
    const read = () =>
      Promise.all([allPages(ben.feeds.activity, { limit: 1 }), ana.notifications.list()]);
    const before = await read();
    expect(before[0]).toHaveLength(6);

    const paths = await Promise.all(fans.slice(0, 3).map(asReleased));
    expect(await read()).toEqual(before);
    expect(await world.audit()).toEqual([]);

    world.clock.advance(60_000);
    await fans[0].likes.set({ postId, kind: 'love' });
    await fans[1].likes.clear({ postId });
    expect(await likeCount()).toBe(5);
    expect((await Promise.all(paths.map(world.read))).map(Boolean)).toEqual([true, false, true]);
    expect(await world.audit()).toEqual([]);
  });

  test('a repair leaves one action of a like whose receipt was lost', async () => {
    await start({ format: { version: 1 } });
    await ben.likes.set({ postId });
    await world.settle();
    await asReleased(ben);
    await world.observer.doc(receiptOf(`posts/${postId}/likes/${ben.id}`).path).delete();

    await world.audit({ repair: true });
    expect(await world.audit()).toEqual([]);
    expect((await ana.feeds.profile({ userId: ben.id, tab: 'likes' })).items).toHaveLength(1);
    expect(await likeCount()).toBe(1);
  });
});

test('another kind of like is no news, even beside a like that may not be shown', async () => {
  await start();
  const cy = await world.person('cy');
  await ben.likes.set({ postId });
  await world.settle();
  await ana.notifications.markRead();
  await ana.graph.mute({ userId: cy.id });
  await ben.likes.set({ postId, kind: 'love' });
  await cy.likes.set({ postId });
  await world.settle();

  expect(await ana.notifications.unread()).toEqual({ count: 0 });
});

test('the audit mends an action that a receipt carries', async () => {
  await start();
  await ben.likes.set({ postId });
  await world.settle();
  const { path } = receiptOf(`posts/${postId}/likes/${ben.id}`);
  await world.observer.doc(path).update({ 'carried.streams': [] });

  expect(await world.audit({ repair: true })).toMatchObject([{ kind: 'wrong', path }]);
  expect((await ana.notifications.list()).items).toHaveLength(1);
});

test("an app's action that poses as a like is set aside, with the cause", async () => {
  const asLike = actionsFrom(posts, ({ authorId: actorId, createdAt }, { postId: id }) => [
    { id: `own-${id}`, type: 'liked', actorId, createdAt, notices: [] },
  ]);
  const parts = { handlers: {}, collections: [], derivations: [], personalData: [] };
  await start({ own: { posing: { ...parts, offers: [asLike] } } });

  expect(JSON.stringify(world.takeLogs('set aside'))).toContain('Offer types of your own');
});

test("a deleted post's likes leave its notification page by page, however their events come", async () => {
  await start({ pageSize: 10 });
  for (const fan of await world.people(...times(20, (n) => `fan${n}`)))
    await fan.likes.set({ postId });
  await world.settle();
  world.clock.advance(60_000);
  await ana.posts.delete({ postId });
  const writesBefore = world.writes.length;
  await world.settle();

  const toCounters = world.writes
    .slice(writesBefore)
    .filter((path) => /notifications|shards/.test(path));
  expect(toCounters).toHaveLength(2);
  expect(await world.idsIn(`users/${ana.id}/notifications`)).toEqual([]);
  expect(await world.audit()).toEqual([]);
});
