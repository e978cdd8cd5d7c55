import { runNightly } from '../../functions/src/derive/audit/nightly';
import { dayMs, hourMs } from '../../functions/src/platform/limits';
import { chaotically, threeTimes } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, mod, postId;
beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
  mod = await world.moderator();
  postId = (await ana.posts.create({ text: 'Hello #world', visibility: 'public' })).id;
  await world.settle();
});

const inMs = (ms) => new Date(world.clock.now().toMillis() + ms).toISOString();
const suspend = (terms) => mod.moderation.suspend({ userId: ana.id, ...terms });
const profile = () => world.read(`users/${ana.id}`);
const isSuspended = async () => (await profile()).suspended;
const pass = (ms) => world.clock.advance(ms + 60_000);

test('the user learns the reason and the end, and never the note', async () => {
  expect(await ana.account.status()).toEqual({ suspension: null });
  await suspend({ until: '2140-01-01T18:00+02:00', reason: ' Spam \n', note: 'Watch her' });
  const suspension = { reason: 'Spam', until: '2140-01-01T16:00:00.000Z' };

  for (const call of [() => ana.posts.create({ text: 'Hi' }), ana.feeds.home]) {
    expect(await world.refused(call)).toEqual({
      code: 'permission-denied',
      message: expect.stringContaining('suspended'),
      reason: 'account-suspended',
      suspensionReason: 'Spam',
      until: suspension.until,
    });
  }
  expect(await ana.account.status()).toEqual({ suspension });
  const exported = await allPages(ana.account.export);
  expect(exported.find((one) => one.collection === 'users').data.suspension).toEqual(suspension);
  expect(JSON.stringify(exported)).not.toContain('Watch her');
  expect(JSON.stringify(await profile())).not.toContain('Spam');
  expect((await mod.moderation.log()).items).toMatchObject([{ note: 'Watch her', suspension }]);

  await ana.account.delete();
  await world.settle();
  expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
  expect([await world.tracesOf('Spam'), await world.audit()]).toEqual([[], []]);
});

test('without terms it is as in the first release', async () => {
  await suspend({ note: 'Watch her', reason: ' ' });
  await suspend({});
  expect(Object.keys(await world.refused(ana.feeds.home))).toEqual(['code', 'message', 'reason']);
  expect(await ana.account.status()).toEqual({ suspension: { reason: null, until: null } });
  expect((await mod.moderation.log()).items).toMatchObject([{ suspension: null }]);
  expect(await world.idsIn('suspensions')).toEqual([]);
});

test.each([
  ['2001-01-01T00:00:00Z', 'future'],
  ['2140-01-01T18:00', 'offset'],
])('the end %s is refused', async (until, word) => {
  expect(await world.refused(() => suspend({ until }))).toMatchObject({
    field: 'until',
    message: expect.stringContaining(word),
  });
});

test('it is lifted once, by a task that runs early and then three times', async () => {
  const before = await profile();
  await suspend({ until: inMs(dayMs), reason: 'Spam' });
  await world.settle(chaotically(1));
  world.clock.advance(dayMs - hourMs);
  await world.pump.runTasks();
  await world.settle();
  expect(await isSuspended()).toBe(true);

  pass(hourMs);
  const earlier = world.writes.length;
  await world.settle(threeTimes);
  expect(world.writes.slice(earlier).filter((path) => path === `users/${ana.id}`)).toHaveLength(1);
  expect((await ben.posts.list({ tag: 'world' })).items).toMatchObject([{ id: postId }]);
  expect(await profile()).toEqual(before);
  expect([await world.idsIn('suspensions'), await world.audit()]).toEqual([[], []]);
});

test.each([
  ['a write', () => ana.posts.create({ text: 'Back' })],
  ['a like', () => ana.likes.set({ postId })],
  ['a read', () => ana.feeds.home()],
  ['a handler of its own', () => ana.events.claim()],
  ['the status', async () => expect(await ana.account.status()).toEqual({ suspension: null })],
])('from the end on, %s need not wait for the task', async (_name, call) => {
  await suspend({ until: inMs(hourMs) });
  world.clock.advance(hourMs);
  await Promise.all([call(), call()]);
  expect(await ben.posts.get({ postId })).toMatchObject({ id: postId });
});

test('the nightly run makes up for a lost task', async () => {
  await suspend({ until: inMs(hourMs) });
  await world.settle();
  expect(world.pump.tasks.splice(0)).toHaveLength(1);
  pass(hourMs);
  await runNightly(world.engine, world.services, { grace: world.settle });
  await world.settle();
  expect(await isSuspended()).toBe(false);
});

test('an old task lifts no newer suspension', async () => {
  for (const newer of [() => ({ until: inMs(dayMs) }), () => ({})]) {
    await suspend({ until: inMs(hourMs) });
    await world.settle();
    await suspend(newer());
    pass(hourMs);
    await world.settle(chaotically(2));
    expect((await world.refused(ana.feeds.home)).reason).toBe('account-suspended');
  }
  pass(dayMs);
  await world.settle();
  expect([await isSuspended(), await world.audit()]).toEqual([true, []]);
});

test('nor one by the first release, to which the old terms do not apply', async () => {
  await suspend({ until: inMs(hourMs), reason: 'Spam' });
  await world.settle();
  // It lifts the suspension and starts another, adding one each time.
  const privacyRevision = (await profile()).privacyRevision + 2;
  await world.observer.doc(`users/${ana.id}`).update({ privacyRevision });
  expect(await ana.account.status()).toEqual({ suspension: { reason: null, until: null } });
  expect(await world.audit()).toContainEqual(
    expect.objectContaining({ kind: 'orphaned', path: `suspensions/${ana.id}` }),
  );
  pass(hourMs);
  await world.settle();
  expect([await isSuspended(), await world.idsIn('suspensions')]).toEqual([true, []]);
});

test('the costs of suspending, and of the status during and without a suspension', async () => {
  const costs = [
    await world.meter(() => suspend({ until: inMs(hourMs), reason: 'Spam' })),
    await world.meter(ana.account.status),
    await world.meter(ben.account.status),
  ];
  expect(costs.map(({ reads, writes }) => [reads, writes])).toEqual([
    [5, 5],
    [2, 0],
    [1, 0],
  ]);
});
