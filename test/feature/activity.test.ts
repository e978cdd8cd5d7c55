import fc from 'fast-check';
import { Timestamp } from 'firebase-admin/firestore';
import { findActions } from '../../functions/src/features/activity/shared';
import { Store } from '../../functions/src/platform/store';
import { times, writeAll } from '../support/bulk';
import { allPages, befriend, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const told = async (list, input) =>
  (await allPages(list, { limit: 2, ...input })).map(
    ({ actor, type, post, comment, user }) =>
      `${actor.handle} ${type} ${(comment ?? post)?.text ?? user?.handle}`,
  );

async function benDoesEverything() {
  const { id: postId } = await cy.posts.create({ text: 'Recipe' });
  await ben.posts.create({ text: 'Words' });
  await ben.posts.create({
    text: 'Photo',
    attachments: [{ type: 'image', url: 'https://example.com/a.png' }],
  });
  await ben.likes.set({ postId });
  await ben.comments.create({ postId, text: 'Tasty' });
  await ben.reposts.set({ postId });
  await ben.graph.follow({ userId: cy.id });
  const { id: activityId } = await ben.activity.record({
    type: 'downloaded',
    postId,
    metadata: { format: 'pdf' },
  });
  await world.settle();
  return { postId, activityId };
}

test.each(['follows', 'is a friend of'])(
  'Ana, who %s Ben, sees what he did, also by type',
  async (tie) => {
    await (tie === 'follows' ? ana.graph.follow({ userId: ben.id }) : befriend(ana, ben));
    await benDoesEverything();

    expect(await told(ana.feeds.activity)).toEqual([
      'ben downloaded Recipe',
      'ben followed cy',
      'ben shared Recipe',
      'ben commented Tasty',
      'ben liked Recipe',
      'ben posted Photo',
      'ben posted Words',
    ]);
    expect(await told(ana.feeds.activity, { types: ['liked', 'followed', 'liked'] })).toEqual([
      'ben followed cy',
      'ben liked Recipe',
    ]);
    expect((await ana.feeds.activity({ types: ['downloaded'] })).items).toMatchObject([
      { metadata: { format: 'pdf' } },
    ]);
    expect(await told(cy.feeds.activity)).toEqual([]);
  },
);

test('what is undone goes before any event', async () => {
  await ana.graph.follow({ userId: ben.id });
  const { postId, activityId } = await benDoesEverything();
  expect(await world.refused(() => ana.activity.remove({ activityId }))).toMatchObject({
    reason: 'activity-not-found',
  });

  await ben.likes.clear({ postId });
  await ben.graph.unfollow({ userId: cy.id });
  await ben.activity.remove({ activityId });
  expect(
    await told(ana.feeds.activity, { types: ['liked', 'followed', 'downloaded', 'shared'] }),
  ).toEqual(['ben shared Recipe']);
});

test("a profile's tabs", async () => {
  await benDoesEverything();
  const tab = (name) => told(ana.feeds.profile, { userId: ben.id, tab: name });

  expect(await tab('posts')).toEqual(['ben shared Recipe', 'ben posted Photo', 'ben posted Words']);
  expect(await tab('replies')).toEqual(['ben commented Tasty']);
  expect(await tab('media')).toEqual(['ben posted Photo']);
  expect(await tab('likes')).toEqual(['ben liked Recipe']);
});

test('a type that the app has not defined is refused', async () => {
  expect(await world.refused(() => ana.activity.record({ type: 'liked' }))).toMatchObject({
    field: 'type',
  });
  expect(await world.refused(() => ana.feeds.activity({ types: ['flew'] }))).toMatchObject({
    field: 'types.0',
  });
});

test("a like costs the same whatever the liker's followers", async () => {
  for (const fan of await world.people(...times(10, (n) => `fan${n}`)))
    await fan.graph.follow({ userId: ben.id });
  const costOfLike = async (liker) => {
    const { id: postId } = await ana.posts.create({ text: 'Hello' });
    await world.settle();
    return world.meter(() => liker.likes.set({ postId }).then(() => world.settle()));
  };
  const { reads, writes } = await costOfLike(cy);
  expect(await costOfLike(ben)).toMatchObject({ reads, writes });
  expect(writes).toBeLessThanOrEqual(8);
});

test('gathering many streams equals sorting all their actions', async () => {
  const anyAction = fc.record({ stream: fc.oneof(fc.nat(2), fc.nat(99)), time: fc.nat(60) });
  const actions = fc
    .sample(fc.noBias(anyAction), { seed: 1, numRuns: 200 })
    .map((action, n) => ({ ...action, id: `a${1000 + n}` }));
  await writeAll(
    world.observer,
    actions.map(({ id, stream, time }) => [
      `actions/${id}`,
      { streams: [`s${stream}`], createdAt: Timestamp.fromMillis(time) },
    ]),
  );
  const sorted = actions.toReversed().sort((a, b) => b.time - a.time);

  await fc.assert(
    fc.asyncProperty(
      fc.nat(99),
      fc.integer({ min: 1, max: 30 }),
      fc.nat(199),
      async (last, limit, skip) => {
        const after = {
          value: Timestamp.fromMillis(sorted[skip].time),
          path: `actions/${sorted[skip].id}`,
        };
        const found = await findActions(
          new Store({ db: world.db }),
          { features: world.features, streams: times(last + 1, (n) => ({ key: `s${n}` })) },
          { after, limit },
        );
        const expected = sorted.slice(skip + 1).filter(({ stream }) => stream <= last);
        expect(found.map(({ id }) => id)).toEqual(expected.slice(0, limit).map(({ id }) => id));
      },
    ),
    { seed: 1, numRuns: 40, unbiased: true },
  );
});
