import { runNightly } from '../../functions/src/derive/audit/nightly';
import { sweepBytes } from '../../functions/src/derive/limits';
import { accountLimits } from '../../functions/src/features/account/limits';
import { onAuthUserDeleted } from '../../functions/src/features/account/shared';
import { collection } from '../../functions/src/platform/collection';
import { dice, injectDeaths } from '../chaos/faults';
import { liveBusily } from '../support/busy-life';
import { tombstoneOf } from '../support/collections';
import { everything } from '../support/features';
import { chaotically } from '../../functions/src/testing/deliveries';
import { reusableScene } from '../support/scene';
import { allPages, configure, createWorld, feedTexts } from '../support/world';

const declared = everything.parts.personalData;

test('every collection says what it holds about a user, unless it is derived', () => {
  const silent = (collections) =>
    collections
      .filter(({ traits }) => !traits.derived)
      .map(({ pattern }) => pattern)
      .filter((pattern) => !declared.some((one) => one.collection.pattern === pattern));
  const all = everything.parts.collections;

  expect(silent(all)).toEqual([]);
  expect(silent([...all, collection('diaries/{userId}').of()])).toEqual(['diaries/{userId}']);
});

test('a deletion erases large documents over several commits', async () => {
  const world = createWorld();
  const [ana, ben] = await world.people('ana', 'ben');
  const group = await ana.messages.createGroup({ userIds: [ben.id] });
  const text = '👩‍👩‍👧‍👦'.repeat(4000);
  const perCommit = sweepBytes / Buffer.byteLength(text);
  for (let n = 0; n < perCommit + 5; n++) await ana.messages.send({ ...group, text });
  await world.settle();

  const commits = [];
  world.traffic.on(
    'write',
    ({ path, at }) => path.includes('/messages/') && commits.push(at.valueOf()),
  );
  await ana.account.delete();
  await world.settle();
  expect(new Set(commits).size).toBe(2);
  expect((await ben.messages.list(group)).items).toEqual([]);
});

describe('after a busy life', () => {
  const scene = reusableScene(async (world) =>
    liveBusily(world, ...(await world.people('ana', 'ben'))),
  );
  let world, ana, ben, life;
  beforeEach(async () => {
    world = createWorld({ pageSize: 20 });
    life = await scene(world);
    [ana, ben] = [world.caller('ana-id'), world.caller('ben-id')];
  });

  const reasonOf = async (call) => (await world.refused(call)).reason;

  test("an export has all of a user's own, in pages of any size, and nothing of others'", async () => {
    const items = await allPages(ana.account.export, { limit: 100 });
    const exported = declared.filter(({ present }) => present).map((one) => one.collection.name);
    expect([...new Set(items.map((item) => item.collection))]).toEqual(exported);
    expect(await allPages(ana.account.export, { limit: 3 })).toEqual(items);
    configure(accountLimits, { exportBytes: 1 });
    expect((await ana.account.export()).items).toHaveLength(1);

    const dataIn = (name) =>
      items.filter((item) => item.collection === name).map(({ data }) => data);
    expect(dataIn('users')).toMatchObject([
      { handle: 'ana', createdAt: expect.stringMatching(/^2030-/) },
    ]);
    expect(dataIn('relations')).toMatchObject([
      { userId: ben.id, friends: true, shared: { lastMet: 'Monday' } },
    ]);
    expect(dataIn('lists')).toMatchObject([{ title: 'List', data: '1' }]);
    expect(
      dataIn('messages')
        .map(({ text }) => text)
        .sort(),
    ).toEqual(['Between us', 'To the group']);
    expect(JSON.stringify(items)).not.toMatch(/@ana|Sample ben|"counting"/);

    for (const path of ['nonsense', `users/${ben.id}/drafts/a`, 'posts/__x__']) {
      const cursor = Buffer.from(path).toString('base64url');
      expect(await world.refused(() => ana.account.export({ cursor }))).toMatchObject({
        field: 'cursor',
      });
    }
  });

  test("a deletion ends the token and hides the user's content before any event", async () => {
    await ana.account.delete();
    expect([...world.removedAccounts]).toEqual([ana.id]);
    for (const call of [
      ana.feeds.home,
      ana.account.export,
      () => ana.posts.create({ text: 'Back' }),
      () => ana.profiles.create({ handle: 'ana', displayName: 'Again' }),
    ]) {
      expect(await reasonOf(call)).toBe('account-deleted');
    }
    expect(await ana.account.delete()).toEqual({});

    const { postId } = life.ofBen;
    const seen = await Promise.all([
      ben.feeds.home(),
      ben.feeds.activity(),
      ben.posts.list(),
      ben.notifications.list(),
      ben.messages.conversations(),
      ben.messages.list({ conversationId: life.conversationId }),
      ben.friends.list({ userId: ben.id }),
      ...[
        ben.groups.members,
        ben.feeds.group,
        ben.questions.list,
        ben.events.list,
        ben.points.leaderboard,
        ben.statistics.group,
      ].map((read) => read({ groupId: life.community.groupId })),
      ben.points.ledger({ currency: 'coins' }),
      ben.discovery.people({ prefix: 'sample' }),
      ben.discovery.search({ query: 'tea' }),
      ben.discovery.matches(),
      ...[ben.likes, ben.reposts, ben.comments].map(({ list }) => list({ postId })),
    ]);
    expect(JSON.stringify(seen)).toContain('Sample ben');
    expect(JSON.stringify(seen)).not.toContain('Sample ana');
    await world.person('ana', 'another-id');
  });

  test.each([
    ['by the operation', () => ana.account.delete()],
    ['of the Auth user', () => onAuthUserDeleted(world.features, world.services, ana.id)],
  ])('a deletion %s leaves the tombstone alone, though the job keeps dying', async (_, remove) => {
    await remove();
    const deaths = injectDeaths(world, { roll: dice(1), rate: 0.1 });
    await world.settle(chaotically(1));
    deaths.stop();
    expect(deaths.count).toBeGreaterThan(0);

    expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
    expect(await world.tracesOf('Sample ana')).toEqual([]);
    // As sets hold it.
    expect(await world.tracesOf(Buffer.from(ana.id).toString('base64url'))).toEqual([]);
    expect(await world.audit()).toEqual([]);

    expect((await ben.profiles.get()).counts).toEqual({
      followers: 0,
      following: 0,
      friends: 0,
      posts: 2,
    });
    expect((await ben.posts.get({ postId: life.ofBen.postId })).counts).toEqual({
      likes: 0,
      reposts: 0,
      quotes: 0,
      comments: 1,
    });
    expect(await feedTexts(ben)).toEqual(['Look', 'More #tea with @ana']);
    expect(await ben.lists.get({ listId: life.listId })).toMatchObject({ role: 'owner', data: 1 });
    expect(await ben.lists.get({ listId: life.ofBen.listId })).toMatchObject({ data: 1 });
    const { groupId, eventId } = life.community;
    expect(await ben.groups.get({ groupId })).toMatchObject({
      counts: { members: 1 },
      viewer: { role: 'owner' },
    });
    expect(await ben.events.get({ eventId })).toMatchObject({
      hosts: [{ id: ben.id }],
      counts: { going: 1, waitlisted: 0 },
    });
    expect((await ben.events.upcoming()).items.map(({ viewer }) => viewer.status)).toEqual([
      'going',
      'going',
      // His own, which he has not answered.
      'invited',
    ]);
    expect((await ben.points.reputation({ userId: ben.id })).points).toBe(0);
    expect((await ben.points.balance({ currency: 'coins' })).balance).toBe(10);
    expect(await reasonOf(() => ben.graph.follow({ userId: ana.id, requestId: 'follow' }))).toBe(
      'result-erased',
    );
  });

  test('what lands behind the sweep is reported by the audit, and swept the next night', async () => {
    const path = `posts/${life.ofBen.postId}/likes/${ana.id}`;
    const like = await world.read(path);
    await ana.account.delete();
    await world.settle();
    await world.db.doc(path).set(like);
    await world.settle();
    expect(await world.audit()).toMatchObject([{ kind: 'orphaned', path }]);

    world.clock.advance(accountLimits.secondSweepAfterMs);
    await runNightly(world.engine, world.services, { grace: world.settle });
    await world.settle();
    expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
  });
});
