import fc from 'fast-check';
import { deckLimits } from '../../functions/src/features/discovery/limits';
import { cohortSettings } from '../../functions/src/features/profiles/limits';
import { times } from '../support/bulk';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, configure, createWorld } from '../support/world';

let world;
beforeEach(() => {
  world = createWorld();
  configure(cohortSettings, { signUpsPerTick: 1, ticks: 5 });
});

const deckOf = async (me, input) => (await allPages(me.discovery.deck, input)).map(({ id }) => id);
const swipe = (me, them, like) => me.discovery.swipe({ userId: them.id, like });

async function crowd(size, from = 0) {
  const people = [];
  for (let n = from; n < from + size; n++) people.push(await world.person(`p${n}`, `ü.${n}`));
  return people;
}

test('after any swipes, undos, blocks and opt-outs, the deck is what brute force leaves', async () => {
  configure(deckLimits, { cohortsPerPage: 2, hiddenPerPage: 2 });
  const [me, ...others] = await crowd(24);
  await me.profiles.update({ patch: { interests: ['Café', 'chess'] } });
  const state = new Map(others.map(({ id }) => [id, {}]));
  const actions = {
    swipe: (them, n) => [swipe(me, them, n % 2 === 0), { swiped: true }],
    undo: (them) => [me.discovery.undoSwipe({ userId: them.id }), { swiped: false }],
    swipeOnMe: (them, n) => [swipe(them, me, n % 2 === 0), {}],
    mute: (them) => [me.graph.mute({ userId: them.id }), { muted: true }],
    opt: (them, n) => [
      them.profiles.update({ patch: { discoverable: n % 2 === 0 } }),
      { out: n % 2 === 1 },
    ],
    interest: (them, n) => [
      them.profiles.update({ patch: { interests: [['CAFE', 'chess', 'golf'][n % 3]] } }),
      { alike: n % 3 < 2 },
    ],
    block: (them) => [them.graph.block({ userId: me.id }), { blocked: true }],
  };
  const kinds = [...Object.keys(actions), 'swipe', 'swipe', 'undo', 'interest', 'interest'];
  const anyStep = fc.noBias(fc.tuple(fc.constantFrom(...kinds), fc.nat(999), fc.nat(999)));

  for (const seed of times(8, (n) => n)) {
    for (const [kind, who, n] of fc.sample(anyStep, { seed, numRuns: 8 })) {
      const them = others[who % others.length];
      if (state.get(them.id).blocked) continue;
      const [call, change] = actions[kind](them, n);
      await call;
      Object.assign(state.get(them.id), change);
    }
    const left = [...state].filter(
      ([, { swiped, muted, out, blocked }]) => !(swiped || muted || out || blocked),
    );
    const idsOf = (some) => some.map(([id]) => id).sort();
    // Before the events, it may lack someone but never has one too many.
    expect(idsOf(left)).toEqual(expect.arrayContaining(await deckOf(me)));
    await world.settle(chaotically(seed));
    expect((await deckOf(me, { limit: seed + 1 })).sort()).toEqual(idsOf(left));
    expect((await deckOf(me, { sharedInterests: true })).sort()).toEqual(
      idsOf(left.filter(([, { alike }]) => alike)),
    );
  }
  expect(await world.audit()).toEqual([]);
});

test('each has an order of their own, and newcomers reopen a finished deck', async () => {
  const [me, you, ...others] = await crowd(12);
  await world.settle();
  const orderOf = async (one) =>
    (await deckOf(one)).filter((id) => others.some((other) => other.id === id));
  expect(await orderOf(me)).toEqual(await orderOf(me));
  expect(await orderOf(me)).not.toEqual(await orderOf(you));

  for (const them of [you, ...others]) await swipe(me, them, false);
  expect(await me.discovery.deck()).toEqual({ items: [], cursor: null });
  const newcomers = await crowd(4, 12);
  await world.settle();
  expect((await deckOf(me)).sort()).toEqual(newcomers.map(({ id }) => id));
  expect(await world.refused(() => me.discovery.deck({ cursor: 'OS45Lg' }))).toMatchObject({
    field: 'cursor',
  });
});

test('people who were swiped on cost no reads', async () => {
  configure(cohortSettings, { ticks: 100 });
  const [me] = await crowd(40);
  await world.settle();
  const bill = async () => (await world.meter(() => me.discovery.deck({ limit: 5 }))).reads;
  const before = await bill();
  for (const id of (await deckOf(me)).slice(0, 30)) await swipe(me, { id }, true);
  await world.settle();
  expect(await bill()).toBe(before);
});

test('likes that cross make one match, which notifies both and can be undone', async () => {
  const [ana, ben] = await world.people('ana', 'ben');
  const results = await Promise.all([
    swipe(ana, ben, true),
    swipe(world.onAnotherInstance(ben), ana, true),
  ]);
  expect(results.map(({ match }) => match).sort()).toEqual([false, true]);
  expect(await swipe(ana, ben, true)).toEqual({ match: true });
  await world.settle(chaotically(1));
  for (const [me, them] of [
    [ana, ben],
    [ben, ana],
  ]) {
    expect((await me.discovery.matches()).items).toMatchObject([{ id: them.id }]);
    expect((await me.notifications.list()).items).toMatchObject([
      { type: 'match', count: 1, actors: [{ id: them.id }] },
    ]);
  }

  expect(await ana.discovery.undoSwipe({ userId: ben.id })).toEqual({ match: false });
  expect((await ben.discovery.matches()).items).toEqual([]);
  expect((await ben.notifications.list()).items).toEqual([]);
  await world.settle();
  expect([await deckOf(ana), await deckOf(ben)]).toEqual([[ben.id], []]);
});

test('a block ends a match for good, and nobody swipes across it or on themselves', async () => {
  const [ana, ben] = await world.people('ana', 'ben');
  await swipe(ana, ben, true);
  await swipe(ben, ana, true);
  await ana.graph.block({ userId: ben.id });
  expect(await world.refused(() => swipe(ben, ana, true))).toMatchObject({
    reason: 'user-not-found',
  });
  expect(await world.refused(() => swipe(ben, ben, true))).toMatchObject({
    reason: 'self-relation',
  });
  expect(await ana.graph.unblock({ userId: ben.id })).toMatchObject({ matched: false });
  await world.settle();
  expect(await deckOf(ana)).toEqual([]);
  expect(await swipe(ana, ben, true)).toEqual({ match: false });
});

test('a change of the size of cohorts loses nobody', async () => {
  const [me] = await crowd(12);
  await world.settle();
  configure(cohortSettings, { ticks: 50 });
  expect(await deckOf(me)).toHaveLength(11);
});

test('someone whom a busy roll has twice is dealt once', async () => {
  const [ana, ben] = await world.people('ana', 'ben');
  await world.settle();
  const pace = (busyUntil) =>
    world.observer.doc('rolls/0').update({ 'counting.busyUntil': busyUntil });
  await pace(Number.MAX_SAFE_INTEGER);
  await ben.profiles.update({ patch: { discoverable: false } });
  await world.pump.deliverEvents();
  await pace(0);
  await ben.profiles.update({ patch: { discoverable: true, interests: ['golf'] } });
  await world.pump.deliverEvents();

  expect(Object.keys((await world.read('rolls/0')).members)).toHaveLength(3);
  expect(await deckOf(ana)).toEqual([ben.id]);
});

test("others' swipes on me cost my export no reads", async () => {
  const [me, ...others] = await crowd(8);
  const readsOfExport = async () => {
    await world.settle();
    return (await world.meter(() => allPages(me.account.export))).reads;
  };
  const before = await readsOfExport();
  for (const them of others) await swipe(them, me, false);
  expect(await readsOfExport()).toBe(before);
});

test('neither a pass nor a lone like shows in anything that its target can read', async () => {
  const [ana, ben] = await world.people('ana', 'ben');
  await ben.graph.follow({ userId: ana.id });
  const seenByBen = async () => {
    await world.settle();
    const { discovery, graph, notifications, feeds, account } = ben;
    return Promise.all([
      discovery.deck(),
      discovery.matches(),
      graph.relation({ userId: ana.id }),
      notifications.list(),
      feeds.activity(),
      account.export(),
    ]);
  };
  const before = await seenByBen();
  for (const like of [false, true]) {
    await swipe(ana, ben, like);
    expect(await seenByBen()).toEqual(before);
  }
});

test('the audit mends a set that has lost, gained or been stripped of its members', async () => {
  const [ana, ben] = await world.people('ana', 'ben', 'cy');
  await swipe(ana, ben, true);
  await world.settle();
  const { members } = await world.read('rolls/0');
  const [lost, ...kept] = Object.keys(members);
  await world.observer
    .doc('rolls/0')
    .set({ members: Object.fromEntries([...kept, 'stray'].map((key) => [key, 1])) });
  await world.observer.doc(`users/${ana.id}/swiped/0`).delete();
  await world.observer.doc('rolls/9').set({ members: { stray: 1 } });

  const differences = await world.audit({ repair: true });
  expect(differences.map(({ path, field }) => `${path} ${field}`)).toEqual(
    expect.arrayContaining([
      `rolls/0 members.${lost}`,
      'rolls/0 members.stray',
      'rolls/9 members.stray',
    ]),
  );
  await world.settle();
  expect([await world.audit(), await world.idsIn('rolls')]).toEqual([[], ['0']]);
  expect((await world.read('rolls/0')).members).toEqual(members);
  expect(await world.idsIn(`users/${ana.id}/swiped`)).toEqual(['0']);
});
