import { feedLimits } from '../../functions/src/derive/limits';
import { defineError, defineFeature, postType, profileType, z } from '../../functions/src/server';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { allPages, befriend, configure, createWorld } from '../support/world';

const tooFar = defineError('invalid-argument', 'app-too-far', 'Too far.');
const run = postType(
  'run',
  z.object({
    km: z.number().positive(),
    surface: z.enum(['road', 'trail']).default('road'),
    race: z.boolean().optional(),
    note: z.string().optional(),
  }),
  {
    filterBy: ['surface', 'race'],
    sortBy: ['km', 'note'],
    errors: [tooFar],
    check({ km }) {
      if (km > 500) throw tooFar();
    },
  },
);
const others = times(9, (n) => postType(`other${n}`, z.object({})));
const coach = profileType('coach', z.object({ licence: z.string() }));
const runner = profileType('runner', z.object({ best: z.number().optional() }));

const worldWith = (offers, options) =>
  createWorld({ own: { club: defineFeature({}, { offers }) }, ...options });
const kmsOf = (items) => items.map((item) => (item.post ?? item).data.km);

let world, ana, ben;
const postRun = (km, data = {}, more = {}) =>
  ana.posts.create({ type: 'run', data: { km, ...data }, ...more });
beforeEach(async () => {
  world = worldWith([run, ...others, coach, runner]);
  [ana, ben] = await world.people('ana', 'ben');
});

test('data is checked on create and edit, and the error names the field', async () => {
  const { id: postId, ...post } = await postRun(5);
  expect(post).toMatchObject({ text: '', type: 'run', data: { km: 5, surface: 'road' } });
  const plain = await ana.posts.create({ text: 'Plain' });
  expect(plain).toMatchObject({ type: null, data: null });

  const create = (input) => () => ana.posts.create(input);
  const edit =
    (patch, id = postId) =>
    () =>
      ana.posts.edit({ postId: id, patch });
  for (const [call, field] of [
    [create({ type: 'run' }), 'data.km'],
    [create({ type: 'run', data: { km: '5' } }), 'data.km'],
    [create({ type: 'run', data: { km: 5, nite: 'Misspelt' } }), 'data.nite'],
    [create({ type: 'run', data: [5] }), 'data'],
    [create({ type: 'run', data: { km: 5, note: 'x'.repeat(16_000) } }), 'data'],
    [create({ type: 'ride', data: { km: 5 } }), 'type'],
    [create({ text: 'No type', data: { km: 5 } }), 'data'],
    [edit({ data: { km: null } }), 'patch.data.km'],
    [edit({ data: { kms: 6 } }), 'patch.data.kms'],
    [edit({ data: null }), 'patch.data'],
    [edit({ type: 'other0' }), 'patch.type'],
    [edit({ data: { km: 5 } }, plain.id), 'patch.data'],
  ])
    expect(await world.refused(call)).toMatchObject({ reason: 'invalid-input', field });
  for (const call of [() => postRun(501), edit({ data: { km: 501 } })])
    expect(await world.refused(call)).toMatchObject({ reason: 'app-too-far' });
});

test('a default that varies breaks no retry, and neither a nested typo nor an async check passes', async () => {
  const schema = z.object({
    key: z.number().default(Math.random),
    laps: z.array(z.object({})).optional(),
  });
  const waiting = postType('waiting', schema, { check: () => Promise.reject(tooFar()) });
  const other = worldWith([postType('keyed', schema), waiting]);
  const { posts } = await other.person('cy');
  const input = { type: 'keyed', requestId: 'one' };
  expect(await posts.create(input)).toEqual(await posts.create(input));
  expect(
    await other.refused(() => posts.create({ type: 'keyed', data: { laps: [{ typo: 1 }] } })),
  ).toMatchObject({ field: 'data.laps.0.typo' });
  await other.refused(() => posts.create({ type: 'waiting' }));
  expect(other.logs.at(-1).cause).toMatch(/must not be async/);
});

test('data is patched, versioned, exported, reported and erased', async () => {
  const mod = await world.moderator();
  const { id: postId } = await postRun(5, { note: 'first-marker' });
  const edit = (data) => ana.posts.edit({ postId, patch: { data } });
  expect(await edit({ km: 5 })).toMatchObject({ version: 0 });
  expect((await edit({ note: null, race: true })).data).toEqual({
    km: 5,
    surface: 'road',
    race: true,
  });
  await edit({ note: 'second-marker' });

  const { items } = await ben.posts.history({ postId });
  expect(items.map(({ type, data }) => [type, data.note])).toEqual([
    ['run', 'second-marker'],
    ['run', undefined],
    ['run', 'first-marker'],
  ]);
  expect(JSON.stringify(await allPages(ana.account.export))).toMatch(/second-marker.*first-marker/);
  await ben.moderation.report({ target: { type: 'post', postId }, reason: 'spam' });
  expect((await mod.moderation.queue()).items[0].evidence.text).toMatch(
    /Type: run\nData: .*second-marker/,
  );

  await ana.account.delete();
  await world.settle();
  expect(await world.tracesOf('-marker')).toEqual([]);
});

test('a moderator of a group who may not read a post gets none of its data', async () => {
  const { id: groupId } = await ben.groups.create({ name: 'Club' });
  await ana.groups.join({ groupId });
  const { id: postId } = await postRun(5, {}, { groupId });
  await ana.graph.block({ userId: ben.id });
  expect(await ben.posts.delete({ postId })).toMatchObject({ type: null, data: null });
});

test('after the schema changes, posts stay readable and drafts are checked anew', async () => {
  const [{ id: postId }, draft] = [
    await postRun(5, { note: 'Old' }),
    await postRun(6, {}, { draft: true }),
  ];
  const { projectId } = world;
  const stricter = postType('run', z.object({ km: z.number(), minutes: z.number() }));
  const later = worldWith([stricter], { projectId }).caller(ana.id);
  const without = worldWith([], { projectId }).caller(ana.id);

  for (const { posts } of [later, without]) {
    expect((await posts.get({ postId })).data).toEqual({ km: 5, surface: 'road', note: 'Old' });
    expect(await posts.edit({ postId, patch: { text: 'Still mine' } })).toMatchObject({
      text: 'Still mine',
    });
  }
  const publish = ({ posts }) => posts.publish({ postId: draft.id });
  await expect(publish(later)).rejects.toMatchObject({ details: { field: 'data.minutes' } });
  await expect(publish(without)).rejects.toMatchObject({ details: { field: 'type' } });
  await later.posts.edit({ postId: draft.id, patch: { data: { minutes: 30 } } });
  expect((await publish(later)).data).toEqual({ km: 6, minutes: 30 });
});

test('a profile takes a type and data, and can change or drop them', async () => {
  const cy = world.caller('cy-id');
  const details = { handle: 'cy', displayName: 'Sample', type: 'coach' };
  expect(await world.refused(() => cy.profiles.create(details))).toMatchObject({
    field: 'data.licence',
  });
  await cy.profiles.create({ ...details, data: { licence: 'A' } });
  const update = async (patch) => {
    const updated = await cy.profiles.update({ patch });
    expect(await ben.profiles.get({ userId: cy.id })).toEqual(updated);
    return [updated.type, updated.data];
  };

  expect(await update({ bio: 'Hi' })).toEqual(['coach', { licence: 'A' }]);
  expect(await update({ data: { licence: 'B' } })).toEqual(['coach', { licence: 'B' }]);
  expect(await update({ type: 'runner', data: { best: 3 } })).toEqual(['runner', { best: 3 }]);
  expect(await world.refused(() => update({ type: 'coach' }))).toMatchObject({
    field: 'patch.data.licence',
  });
  expect(await update({ type: null })).toEqual([null, null]);
  expect(await world.read(`users/${cy.id}`)).not.toHaveProperty('type');
});

test('every list selects by type: delivered, broadcast, trimmed, reposted and in groups', async () => {
  configure(feedLimits, { backfill: 2, broadcastAbove: 100 });
  const cy = await world.person('cy');
  const { id: groupId } = await ana.groups.create({ name: 'Club' });
  for (const km of [1, 2, 3]) {
    await postRun(km, {}, { text: '#fitness' });
    await ana.posts.create({ text: 'Plain #fitness' });
    await ana.posts.create({ type: 'other0', groupId });
  }
  await postRun(4, {}, { groupId });
  await world.settle();
  await befriend(ben, ana);
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  configure(feedLimits, { broadcastAbove: -1 });
  await postRun(5, {}, { visibility: 'friends' });
  await ana.reposts.set({ postId: (await cy.posts.create({ type: 'run', data: { km: 6 } })).id });
  await ben.posts.create({ type: 'run', data: { km: 7 }, visibility: 'private' });
  await world.settle(chaotically(1));

  for (const types of [
    ['run', 'run'],
    ['run', ...others.slice(1).map(({ name }) => name)],
  ]) {
    const list = async (op, input) => kmsOf(await allPages(op, { types, limit: 2, ...input }));
    expect(await list(ben.feeds.home)).toEqual([7, 6, 5, 3, 2, 1]);
    expect(await list(ana.feeds.group, { groupId })).toEqual([4]);
    expect(await list(ben.posts.list)).toEqual([6, 3, 2, 1]);
    expect(await list(ben.posts.list, { authorId: ana.id })).toEqual([5, 3, 2, 1]);
    expect(await list(ben.posts.list, { tag: 'fitness' })).toEqual([3, 2, 1]);
    expect(await list(ana.posts.list, { tag: 'fitness', authorId: ana.id })).toEqual([3, 2, 1]);
  }
  for (const [types, field] of [
    [['ride'], 'types.0'],
    [[], 'types'],
  ])
    expect(await world.refused(() => ben.feeds.home({ types }))).toMatchObject({ field });
  expect(await world.audit()).toEqual([]);
});

test.each(['a trim', 'a late follow', 'a return from dormancy'])(
  'a rare type costs no more reads than a common one, after %s',
  async (cause) => {
    configure(feedLimits, { backfill: 6, cap: 6 });
    const visitAfter = async (ms) => {
      world.clock.advance(ms);
      await ben.feeds.home();
      await world.settle();
    };
    const follow = () => ben.graph.follow({ userId: ana.id }).then(() => world.settle());
    if (cause !== 'a late follow') await follow();
    if (cause === 'a return from dormancy') {
      await world.db.doc(`feedReaders/${ben.id}`).update({ status: 'dormant', dueAt: null });
      await world.settle();
    }
    for (const km of times(8, (n) => n + 1)) await postRun(km);
    for (let n = 0; n < 20; n++)
      await ana.posts.create(n % 2 ? { type: 'other0' } : { text: 'Plain' });
    await world.settle();
    await (cause === 'a late follow' ? follow() : visitAfter(feedLimits.visitEveryMs));

    for (const list of [ben.feeds.home, ben.posts.list]) {
      const readsFor = async (type) =>
        (
          await world.meter(async () =>
            expect((await list({ types: [type], limit: 5 })).items).toHaveLength(5),
          )
        ).reads;
      expect(await readsFor('run')).toBeLessThanOrEqual(await readsFor('other0'));
    }
    const stored = await world.observer
      .collection(`users/${ben.id}/feed`)
      .where('type', '==', 'run')
      .get();
    expect(stored.size).toBe(feedLimits.cap);
    expect(kmsOf(await allPages(ben.feeds.home, { types: ['run'], limit: 3 }))).toEqual([
      8, 7, 6, 5, 4, 3, 2, 1,
    ]);
    expect(await allPages(ben.feeds.home, { limit: 4 })).toHaveLength(28);

    expect(await world.audit()).toEqual([]);
    await stored.docs[0].ref.delete();
    expect(await world.audit()).toMatchObject([{ kind: 'missing', path: stored.docs[0].ref.path }]);
  },
);

test('declared fields filter and sort, page by page', async () => {
  await postRun(10.5, { surface: 'trail', note: 'b.ü' });
  await postRun(3, { race: true, note: 'a' });
  await postRun(21.1, { surface: 'trail', race: true });
  await postRun(10.5);
  await postRun(99, {}, { visibility: 'followers' });
  const list = async (input, who = ben) =>
    kmsOf(await allPages(who.posts.list, { types: ['run'], limit: 1, ...input }));

  expect(await list({ where: { surface: 'trail' } })).toEqual([21.1, 10.5]);
  expect(await list({ where: { surface: 'trail', race: true } })).toEqual([21.1]);
  expect(await list({ where: { race: null } })).toHaveLength(4);
  expect(await list({ sort: { by: 'km' } })).toEqual([21.1, 10.5, 10.5, 3]);
  expect(await list({ sort: { by: 'note', order: 'asc' } })).toEqual([3, 10.5]);
  expect(await list({ sort: { by: 'km', order: 'asc', min: 4, max: 21 } })).toEqual([10.5, 10.5]);
  expect(
    await list({ authorId: ana.id, where: { surface: 'road' }, sort: { by: 'km' } }, ana),
  ).toEqual([99, 10.5, 3]);

  const { cursor } = await ben.posts.list({ limit: 1 });
  const forged = Buffer.from('=e3s.posts/a').toString('base64url');
  for (const [input, field] of [
    [{ where: { km: 3 } }, 'where.km'],
    [{ where: { surface: ['road'] } }, 'where.surface'],
    [{ where: { surface: 'raod' } }, 'where.surface'],
    [{ where: { race: 'true' } }, 'where.race'],
    [{ sort: { by: 'km', min: '5' } }, 'sort.min'],
    [{ sort: { by: 'km', min: 9, max: 5 } }, 'sort.min'],
    [{ sort: { by: 'surface' } }, 'sort.by'],
    [{ sort: { by: 'km' }, types: ['run', 'other0'] }, 'types'],
    [{ sort: { by: 'km' }, tag: 'fitness' }, 'tag'],
    [{ sort: { by: 'km' }, cursor }, 'cursor'],
    [{ sort: { by: 'km' }, cursor: forged }, 'cursor'],
  ])
    expect(await world.refused(() => ben.posts.list({ types: ['run'], ...input }))).toMatchObject({
      field,
    });
});
