import { FieldValue } from 'firebase-admin/firestore';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { allPages, createWorld } from '../support/world';

let world, ana, ben;
beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
});

const create = async (name, more) => ({ groupId: (await ana.groups.create({ name, ...more })).id });
const found = async (prefix, more) =>
  (await allPages(ben.discovery.groups, { prefix, limit: 2, ...more })).map(({ name }) => name);
const nothing = { items: [], cursor: null };

async function addYork() {
  const { vocabulary } = await world.admin();
  await vocabulary.setValues({ values: [{ facet: 'city', value: 'york' }] });
  return { facets: { city: 'york' } };
}

test('a group is found by the starts of its words, as typed, the shortest name first', async () => {
  const [short, urban, cafe] = ['Gardeners', 'Urban Gardeners', 'O’Hara’s Café-Garden 🌱'];
  await create(urban, { access: 'approval' });
  for (const name of [short, cafe, '東京の園芸']) await create(name);
  await world.settle();
  for (const [prefix, names] of Object.entries({
    Gardeners: [short, urban],
    ' ＧＡＲＤ\u00a0': [short, urban, cafe],
    'gard urb': [urban],
    "o'hara": [cafe],
    'oharas cafe': [cafe],
    '🌱': [cafe],
    園芸: ['東京の園芸'],
    ardeners: [],
    'urban cafe': [],
    ' ': [],
    '': [],
  })) {
    expect([prefix, await found(prefix)]).toEqual([prefix, names]);
  }
  expect(await found(null)).toHaveLength(4);
  expect((await ben.discovery.people({ prefix: 'gard' })).items).toEqual([]);
});

test('facets narrow a search, and a group without them costs one read', async () => {
  const york = await addYork();
  await create('Gardeners of York', york);
  await world.settle();
  const cost = async () => (await world.meter(() => found('gard', york))).reads;
  await cost();
  const alone = await cost();
  await create('Gardeners');
  await world.settle();
  expect(await found('gard', york)).toEqual(['Gardeners of York']);
  expect(await cost()).toBe(alone + 1);
});

test('a private group is found by nobody, and leaves no cursor', async () => {
  for (let n = 0; n < 3; n++) await create('Gardeners', { access: 'private' });
  await world.settle();
  for (const { discovery } of [ana, ben])
    expect(await discovery.groups({ prefix: 'gard', limit: 1 })).toEqual(nothing);
  expect(await world.idsIn('groupIndex')).toEqual([]);
});

test.each([
  ['turns private', (ids) => ana.groups.update({ ...ids, patch: { access: 'private' } })],
  ['is renamed', (ids) => ana.groups.update({ ...ids, patch: { name: 'Climbers' } })],
  ['is deleted', (ids) => ana.groups.delete(ids)],
  ['bans the caller', (ids) => ana.groups.ban({ ...ids, userId: ben.id })],
  ['has an owner who blocks the caller', () => ana.graph.block({ userId: ben.id })],
])('a group that %s is gone before any trigger', async (_, change) => {
  const ids = await create('Gardeners');
  await ben.groups.join(ids);
  await world.settle();
  expect(await found('gard')).toEqual(['Gardeners']);
  await change(ids);
  expect(await ben.discovery.groups({ prefix: 'gard', limit: 1 })).toEqual(nothing);
});

test('the index ends exact after shuffled events, and goes with the account', async () => {
  const ids = await create('Gardeners');
  for (const patch of [{ access: 'private' }, { name: 'Beekeepers' }, { access: 'open' }])
    await ana.groups.update({ ...ids, patch });
  await world.settle(chaotically(1));
  expect([await found('gard'), await found('bee')]).toEqual([[], ['Beekeepers']]);
  expect(await world.audit()).toEqual([]);

  await ana.account.delete();
  await world.settle(chaotically(2));
  expect(await world.tracesOf(/beekeep/i)).toEqual([]);
});

test('groups of the first release are counted and found before a repair, and after it', async () => {
  world = createWorld();
  await world.observer.doc('meta/format').set({ version: 1 });
  [ana, ben] = await world.people('ana', 'ben');
  const york = await addYork();
  const names = ['Garden', 'Gardens', 'Gardening', 'Gardeners York', 'Urban Gardeners'];
  const made = await Promise.all([...names, 'Chess'].map((name) => create(name, york)));
  await world.settle();
  for (const { groupId } of made.toSpliced(1, 1)) {
    const entry = world.observer.doc(`groupIndex/${groupId}`);
    await entry.update({ prefixes: FieldValue.delete(), rank: FieldValue.delete() });
  }

  expect((await ben.discovery.facets()).items).toMatchObject([{ counts: { groups: 6 } }]);
  expect([await found('gard'), await found('gard', york)]).toEqual([names, names]);
  await world.audit({ repair: true });
  expect(await found('gard')).toEqual(names);
  expect(await world.audit()).toEqual([]);
});

test('a name of the greatest length fits its entry, and is found by its end', async () => {
  const words = times(33, (n) => String.fromCodePoint(0x20000 + n));
  // One letter that folds to four words.
  const name = words.map((word) => `${word}ﷺ`).join('-');
  const { groupId } = await create(name);
  await world.settle();
  expect(await found(words.at(-1))).toEqual([name]);
  const { prefixes } = await world.read(`groupIndex/${groupId}`);
  expect(prefixes.length).toBeLessThan(20_000);
  expect(Buffer.byteLength(prefixes.join())).toBeLessThan(500_000);
});

test('a page costs the same however many groups match', async () => {
  const costAfter = async (count) => {
    for (let n = 0; n < count; n++) await create('Gardeners');
    await world.settle();
    return (await world.meter(() => ben.discovery.groups({ prefix: 'gard', limit: 5 }))).reads;
  };
  await costAfter(8);
  expect([await costAfter(0), await costAfter(8)]).toEqual([28, 28]);
});
