import { cascade, derive, tally } from '../../functions/src/derive';
import { comments } from '../../functions/src/features/comments/collections';
import { index } from '../../functions/src/platform/indexes';
import { collection } from '../../functions/src/platform/collection';
import { shardsOf } from '../../functions/src/derive/counters/shards';
import { counterLimits } from '../../functions/src/derive/limits';
import { tagTally } from '../../functions/src/features/posts/collections';
import { times, writeAll } from '../support/bulk';
import { inGroupsOf, threeTimes } from '../../functions/src/testing/deliveries';
import { configure, createWorld } from '../support/world';

let world, ana, postId, fans;
beforeEach(async () => {
  world = createWorld();
  ana = await world.person('ana');
  postId = (await ana.posts.create({ text: 'Hello' })).id;
  await world.settle();
  world.clock.stepMicros = 0;
  fans = 0;
});

const likeCount = async () => (await world.read(`posts/${postId}`)).counts.likes;
const postWrites = () => world.writes.filter((path) => path === `posts/${postId}`).length - 1;
const shardsLeft = async () => (await world.observer.collectionGroup('shards').get()).size;

/** The facts that `likes.set` writes, without a profile for each of thousands of fans. */
function like(count) {
  const fact = (userId) => ({
    postId,
    authorId: ana.id,
    userId,
    kind: 'like',
    createdAt: world.clock.now(),
  });
  const userIds = times(count, () => `fan${fans++}`);
  return writeAll(
    world.db,
    userIds.map((userId) => [`posts/${postId}/likes/${userId}`, fact(userId)]),
  );
}

async function deliverAllEvents(delivery) {
  while (world.pump.events.length > 0) await world.pump.deliverEvents(delivery);
}

test('under 1,000 likes a second, the post is written once a second and ends exact', async () => {
  world.pump.instances = 25;
  const writesPerSecond = [];
  for (let second = 0; second < 3; second++) {
    const before = postWrites();
    for (let tick = 0; tick < 10; tick++) {
      await like(100);
      await deliverAllEvents(inGroupsOf(25));
      world.clock.advance(100);
      await world.pump.runDueTasks();
    }
    writesPerSecond.push(postWrites() - before);
    expect(await likeCount()).toBe(fans);
  }
  expect(writesPerSecond).toEqual([counterLimits.burst + 1, 1, 1]);
  expect((await world.read(`posts/${postId}`)).counting.shards).toBe(counterLimits.maxShards);
});

test('likes that reach an instance together are counted in one commit, and undone with few reads', async () => {
  world.pump.instances = 1;
  await like(60);
  await world.settle(inGroupsOf(60));
  expect([await likeCount(), postWrites()]).toEqual([60, 1]);

  await ana.posts.delete({ postId });
  const { reads, writes } = await world.meter(() => world.settle(inGroupsOf(60)));
  expect(await world.tracesOf(postId)).toEqual([]);
  // The sweep finds each like and its receipt. The events find that nothing is left.
  expect(reads).toBeLessThan(2 * 60 + 50);
  expect(writes).toBeLessThan(10);
});

test('a shard that appears during a rollup gets a rollup of its own', async () => {
  configure(counterLimits, { burst: 0, minShards: 1 });
  await like(1);
  await deliverAllEvents();
  const [{ ref }] = (await world.observer.collection(shardsOf(`posts/${postId}`).path).get()).docs;
  // After the rollup has looked for shards, and with an event that still sees the old round.
  const request = world.db.request.bind(world.db);
  let late;
  world.db.request = async (method, message, ...rest) => {
    if (!late && message.writes?.some((write) => write.delete?.endsWith(ref.path))) {
      late = world.db.doc(`${ref.parent.path}/7`);
      await late.set((await ref.get()).data());
      await deliverAllEvents();
    }
    return request(method, message, ...rest);
  };
  await world.settle();

  expect([await likeCount(), await shardsLeft()]).toEqual([2, 0]);
});

test('a like that cannot be counted is set aside alone', async () => {
  world.pump.instances = 1;
  await like(5);
  await world.db
    .doc(`posts/${postId}/likes/broken`)
    .set({ postId, authorId: 'a/b', userId: 'broken' });
  await world.settle(inGroupsOf(10));
  expect(await likeCount()).toBe(5);
  expect(world.logs.splice(0).filter(({ level }) => level === 'error')).toMatchObject([
    { message: 'set aside' },
  ]);
});

test('an idle counter costs nothing, and then is a plain write again', async () => {
  await like(20);
  await deliverAllEvents(threeTimes);
  expect(await shardsLeft()).toBeGreaterThan(0);

  // One round of rollups, not `settle`: that would also use up any task that a rollup leaves behind.
  await world.pump.runTasks(threeTimes);
  await deliverAllEvents(threeTimes);
  expect([await likeCount(), await shardsLeft(), world.pump.tasks]).toEqual([20, 0, []]);

  world.clock.advance(60_000);
  await like(1);
  await deliverAllEvents();
  expect([await likeCount(), await shardsLeft(), world.pump.tasks]).toEqual([21, 0, []]);
});

test('likes taken back while they are in shards never show below zero', async () => {
  await like(10);
  await deliverAllEvents();
  world.clock.advance(60_000);

  for (let n = 0; n < 10; n++) {
    await world.db.doc(`posts/${postId}/likes/fan${n}`).delete();
    world.clock.advance(60_000);
    await deliverAllEvents();
    expect(await likeCount()).toBeGreaterThanOrEqual(0);
  }
  await world.settle();
  expect(await likeCount()).toBe(0);
});

test('the shards of a deleted post go, and do not bring it back', async () => {
  await like(10);
  await deliverAllEvents();
  expect(await shardsLeft()).toBeGreaterThan(0);

  await ana.posts.delete({ postId });
  await world.settle();
  expect(await world.tracesOf(postId)).toEqual([]);
});

test('a busy tag is sharded too, and still goes at zero', async () => {
  const posts = [];
  for (let n = 0; n < 10; n++) posts.push(await ana.posts.create({ text: '#hot' }));
  await world.settle();
  expect((await ana.posts.getTag({ tag: 'hot' })).counts.posts).toBe(10);
  expect(world.writes.filter((path) => path === tagTally('hot').path)).toHaveLength(
    counterLimits.burst + 1,
  );

  for (const { id } of posts) await ana.posts.delete({ postId: id });
  await world.settle();
  expect(await world.idsIn('tags')).toEqual([]);
});

test('late events of a sweep leave alone a fact that is back under another parent', async () => {
  const picks = collection('posts/{postId}/appPicks/{userId}').of();
  const totals = collection('appPickTotals/{id}').of({ derived: 'tallies' });
  world = createWorld({
    own: {
      picks: {
        handlers: {},
        collections: [picks, totals],
        derivations: [],
        personalData: [],
        indexes: [index(picks, 'commentId')],
      },
    },
    extraDerivations: [
      ...cascade(comments, picks, { via: 'commentId' }),
      derive(picks, ({ commentId: id }) => [tally(totals.doc({ id }))]),
    ],
  });
  world.pump.instances = 1;
  ana = await world.person('ana');
  postId = (await ana.posts.create({ text: 'Pick one' })).id;
  const [gone, kept] = await Promise.all(
    ['A', 'B'].map((text) => ana.comments.create({ postId, text })),
  );
  const pick = (userId, { id }) =>
    world.db.doc(picks.doc({ postId, userId }).path).set({ commentId: id });
  await Promise.all([pick('one', gone), pick('two', gone)]);
  await world.settle();

  await ana.comments.delete({ postId, commentId: gone.id });
  await world.pump.deliverEvents();
  const late = world.pump.events.splice(0);
  await pick('one', kept);
  await world.settle();
  expect(late.filter(({ path }) => picks.contains(path))).toHaveLength(2);
  await world.pump.deliver(late, inGroupsOf(late.length));
  await world.settle();

  expect(await world.read(`appPickTotals/${kept.id}`)).toMatchObject({ count: 1 });
  expect(await world.audit()).toEqual([]);
});
