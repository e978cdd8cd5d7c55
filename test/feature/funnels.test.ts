import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { merged, pack, unpack } from '../../functions/src/features/funnels/actions';
import { funnelLimits, funnelSettings } from '../../functions/src/features/funnels/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { day } from '../support/community';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, admin;
beforeEach(async () => {
  configure(funnelSettings, { named: { abc: { steps: ['A', 'B', 'C'] } } });
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
  admin = await world.admin();
});

/** With `from`, the actions are a second apart. */
const actionsOf = (names, from) =>
  names.split(' ').map((name, n) => ({
    name,
    ...(from && { at: new Date(Date.parse(from) + n * 1000).toISOString() }),
  }));
const track = (sessionId, names, from, more = {}) =>
  ana.funnels.track({ sessionId, actions: actionsOf(names, from), ...more });

async function total(input) {
  const pages = [];
  for (let cursor; cursor !== null; { cursor } = pages.at(-1))
    pages.push(await admin.funnels.count({ ...input, cursor }));
  return pages[0].counts.map((_, at) => pages.reduce((sum, { counts }) => sum + counts[at], 0));
}
/** From the sessions, as if no funnel were named. */
async function count(steps, more) {
  const { named } = funnelSettings;
  configure(funnelSettings, { named: {} });
  const counts = await total({ steps: steps.split(' '), ...more });
  configure(funnelSettings, { named });
  return counts;
}
const named = (more) => total({ funnel: 'abc', ...more });

test.each([
  [['A C D B E', 'A B S C'], 'A B C', [2, 2, 1]],
  [['A x x B x', 'A B x x C'], 'A B D', [2, 2, 0]],
  [['B A', 'A B A B', 'x'], 'A B', [2, 1]],
  [['A', 'A x A'], 'A A', [2, 1]],
])('the sessions %j and the steps %s give %j', async (sessions, steps, counts) => {
  for (const [n, names] of sessions.entries()) await track(`s${n}`, names);
  expect(await count(steps)).toEqual(counts);
});

test('a repeated batch adds nothing, and a late one takes its place', async () => {
  expect(await track('s', 'C A', '2030-01-02T00:00:05Z')).toEqual({ added: 2 });
  expect(await track('s', 'C A x', '2030-01-02T00:00:05Z')).toEqual({ added: 1 });
  await world.settle();
  expect([await count('A C'), await named({ from: '2030-01-02' })]).toEqual([
    [1, 0],
    [1, 0, 0],
  ]);

  await track('s', 'A B', '2030-01-01T23:59:00Z');
  await world.settle(chaotically(1));
  for (const ask of [named, (range) => count('A B C', range)]) {
    expect(await ask({ from: '2030-01-01', to: '2030-01-01' })).toEqual([1, 1, 1]);
    expect(await ask({ from: '2030-01-02' })).toEqual([0, 0, 0]);
  }
  expect(await world.audit()).toEqual([]);
});

test('actions without a time come last, and their repeat is known by its requestId', async () => {
  await track('s', 'A', '2040-01-01T00:00:00Z');
  for (const requestId of ['one', 'one']) await track('s', 'B C', undefined, { requestId });
  expect(await count('A B C B')).toEqual([1, 1, 1, 0]);
  await track('s', 'B C');
  expect(await count('A B C B')).toEqual([1, 1, 1, 1]);
});

test('an action without a time stays beside its neighbour in the batch', async () => {
  const actions = [
    { name: 'A' },
    { name: 'B', at: '2020-01-01T10:00Z' },
    { name: 'A' },
    { name: 'A' },
  ];
  for (const added of [4, 0])
    expect(await ana.funnels.track({ sessionId: 's', actions })).toEqual({ added });
  expect(await count('A B A A A')).toEqual([1, 1, 1, 1, 0]);
});

test('any order and repeats of timed batches give the same session', () => {
  const anyBatch = fc.array(fc.tuple(fc.constantFrom('A', 'é😀'), fc.nat(2)), { maxLength: 6 });
  const scenes = fc.array(anyBatch, { minLength: 1 }).chain((drawn) => {
    const batches = drawn.map((batch, n) =>
      batch
        .map(([name, ms]) => ({ name, page: null, at: n * 10 + ms }))
        .sort((a, b) => a.at - b.at),
    );
    const twice = [...batches, ...batches];
    return fc.tuple(fc.constant(batches), fc.shuffledSubarray(twice, { minLength: twice.length }));
  });
  fc.assert(
    fc.property(scenes, ([batches, sent]) => {
      const stored = sent.reduce((packed, batch) => pack(merged(unpack(packed), batch)), pack([]));
      expect(unpack(stored)).toEqual(batches.flat());
    }),
    { seed: 1 },
  );
});

test("a session is one user's and spans pages, unless a page is asked for", async () => {
  await track('a/b', 'A B', undefined, { page: '/shop' });
  await track('a/b', 'A C', undefined, { page: '/cart' });
  await ben.funnels.track({ sessionId: 'a/b', page: '/cart', actions: actionsOf('A B') });
  expect(await count('A B C')).toEqual([2, 2, 1]);
  expect(await count('A B C', { page: '/cart' })).toEqual([2, 1, 0]);
});

test('simultaneous batches on several instances all arrive', async () => {
  await Promise.all(
    ['A', 'B', 'C'].map((name, n) =>
      world
        .onAnotherInstance(ana)
        .funnels.track({ sessionId: 's', actions: actionsOf(name, `2030-01-01T00:0${n}Z`) }),
    ),
  );
  await world.settle(chaotically(2));
  expect([await count('A B C'), await named()]).toEqual(Array(2).fill([1, 1, 1]));
});

test('a call keeps to its budget, and a named funnel costs reads by the day', async () => {
  await Promise.all(
    times(24, (n) => track(`s${n}`, n % 4 ? 'A B' : 'A B C', `2030-01-0${1 + (n % 2)}T10:00Z`)),
  );
  await world.settle();
  configure(funnelLimits, { readsPerCount: 12, rowsPerQuery: 5 });
  const readsOf = async (input) => (await world.meter(() => admin.funnels.count(input))).reads;
  // One of each is the caller's profile.
  expect([await readsOf({ steps: ['A'] }), await readsOf({ funnel: 'abc' })]).toEqual([13, 6]);
  for (const counts of [
    await count('A B C'),
    await count('A B C', { limit: 1 }),
    await named({ limit: 2 }),
  ])
    expect(counts).toEqual([24, 24, 6]);

  configure(funnelLimits, { actionsPerCount: 1 });
  expect((await admin.funnels.count({ steps: ['A'] })).counts).toEqual([5]);
});

test('a session of 20,000 actions is counted, and one that is full refuses a batch whole', async () => {
  await track('long', 'A');
  for (let n = 0; n < 20; n++)
    await track('long', times(1000, (at) => `scroll-${n}-${at}`).join(' '));
  await track('long', 'B');
  expect(await count('A scroll-7-5 B')).toEqual([1, 1, 1]);

  const noise = () => times(1000, () => randomBytes(150).toString('base64')).join(' ');
  for (let n = 0; n < 5; n++) await track('long', noise());
  expect((await world.refused(() => track('long', noise()))).reason).toBe('session-full');
  configure(funnelLimits, { actionsPerSession: 2 });
  expect((await world.refused(() => track('short', 'A B C'))).reason).toBe('session-full');
});

test('sessions expire, and the counts of named funnels stay', async () => {
  await track('old', 'A B C');
  await world.settle();
  world.clock.advance(funnelSettings.keepDays * day + 1);
  await track('new', 'A');
  expect(await count('A B C')).toEqual([1, 0, 0]);

  // As the TTL policy does, which the emulator ignores.
  const { docs: all } = await world.db.collection('funnelSessions').get();
  const docs = all.filter((doc) => doc.get('expiresAt') <= world.clock.now());
  await Promise.all(docs.map(({ ref }) => ref.delete()));
  await world.settle();
  expect([docs.length, await named(), await world.audit()]).toEqual([1, [2, 1, 1], []]);
  expect(await total({ steps: ['A', 'B', 'C'] })).toEqual([2, 1, 1]);
});

test('an id starts a new session once its last has expired', async () => {
  await track('s', 'A B');
  world.clock.advance(funnelSettings.keepDays * day + 1);
  await track('s', 'C A');
  await world.settle();
  expect([await count('A B C'), await named(), await world.audit()]).toEqual([
    [1, 0, 0],
    [2, 1, 0],
    [],
  ]);
});

test('a repair applies a newly named funnel to the sessions that exist, and mends counts', async () => {
  await track('s1', 'A x B', undefined, { page: 'shop' });
  await track('s2', 'x B', undefined, { page: 'shop' });
  await track('s3', 'x');
  await world.settle();
  const [tally] = (await world.observer.collectionGroup('funnelSteps').get()).docs;
  await tally.ref.update({ count: 9 });
  configure(funnelSettings, {
    named: { ...funnelSettings.named, xb: { steps: ['x', 'B'], page: 'shop' } },
  });

  expect(await world.audit({ repair: true })).not.toEqual([]);
  await world.settle();
  expect([await total({ funnel: 'xb' }), await named(), await world.audit()]).toEqual([
    [2, 2],
    [1, 1, 0],
    [],
  ]);
});

test('sessions are exported, and erased with their share of the counts', async () => {
  await track('mine', 'A B', '2030-01-01T10:00:00Z', { page: '/shop' });
  await ben.funnels.track({ sessionId: 'mine', actions: actionsOf('A') });
  await world.settle();
  const exported = (await allPages(ana.account.export)).filter(
    ({ collection }) => collection === 'funnelSessions',
  );
  expect(exported.map(({ data }) => data.actions)).toEqual([
    actionsOf('A B', '2030-01-01T10:00:00Z').map((action) => ({ ...action, page: '/shop' })),
  ]);

  await ana.account.delete();
  await world.settle(chaotically(3));
  expect([await count('A B C'), await named(), await world.audit()]).toEqual([
    [1, 0, 0],
    [1, 0, 0],
    [],
  ]);
});

test.each([
  [{}, 'steps'],
  [{ steps: [] }, 'steps'],
  [{ steps: ['A', ' '] }, 'steps.1'],
  [{ funnel: 'constructor' }, 'funnel'],
  [{ funnel: 'abc', steps: ['A'] }, 'funnel'],
  [{ steps: ['A'], from: '2030-01-02', to: '2030-01-01' }, 'from'],
  [{ steps: ['A'], cursor: 'nonsense' }, 'cursor'],
])('count refuses %j', async (input, field) => {
  expect((await world.refused(() => admin.funnels.count(input))).field).toBe(field);
});

test('only admins count', async () => {
  expect((await world.refused(() => ana.funnels.count({ steps: ['A'] }))).reason).toBe('not-admin');
});
