import { listLimits } from '../../functions/src/patching/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { openReplica } from '../support/replicas';
import { allPages, configure, createWorld } from '../support/world';

const initial = {
  note: null,
  spare: {},
  items: [
    { id: 'a', done: 0, price: 3 },
    { id: 'b', done: 0, price: 4 },
  ],
};
const price = ['items', { id: 'a' }, 'price'];

let world, ana, ben, cy, listId;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  listId = (await ana.lists.create({ title: 'Supplies', data: initial })).id;
  for (const editor of [ben, cy]) await share(editor, 'editor');
});

const share = ({ id }, role) => ana.lists.share({ listId, userId: id, role });
const protect = (member, paths) => ana.lists.protect({ listId, userId: member.id, ...paths });
const raise = { op: 'offset', path: price, value: 1 };
const outcomeOf = (person, ...patch) =>
  person.lists.patch({ listId, patch }).then(
    () => 'ok',
    ({ reason }) => reason,
  );
const reasonOf = async (call) => (await world.refused(call)).reason;
const storedList = () => world.read(`lists/${listId}`);

describe('lists.get with a path', () => {
  const get = (path, more) => ben.lists.get({ listId, path, ...more });

  test('gives one element, by pointer, index or key, now or at a version', async () => {
    await ana.lists.patch({ listId, patch: [raise, { op: 'add', path: '/items/0', value: 7 }] });
    expect(await get(['items', { id: 'b' }])).toEqual({
      ...(await ben.lists.get({ listId })),
      data: initial.items[1],
    });
    const paths = [price, '/items/0', ['items', 2, 'done'], '/note'];
    const found = await Promise.all(paths.map((path) => get(path)));
    expect(found.map(({ data }) => data)).toEqual([4, 7, 0, null]);
    expect(await get(price, { version: 0 })).toMatchObject({ version: 0, data: 3 });
    expect((await get('', { version: 0 })).data).toEqual(initial);
  });

  test.each([
    ['/nothing', 'path-not-found'],
    ['/items/-', 'path-not-found'],
    ['/items/length', 'path-not-found'],
    ['/constructor', 'path-not-found'],
    ['/note/deeper', 'path-not-found'],
    [['items', { id: 'z' }], 'path-not-found'],
    [['items', { done: 0 }, 'price'], 'path-ambiguous'],
    ['items', 'invalid-input'],
  ])('%j is refused as %s', async (path, reason) => {
    const message = expect.stringMatching(/^path: /);
    expect(await world.refused(() => get(path))).toMatchObject({ reason, message });
  });

  test('tells a stranger nothing, and costs what the whole list does', async () => {
    await share(cy, null);
    expect(await reasonOf(() => cy.lists.get({ listId, path: '/nothing' }))).toBe('list-not-found');
    await get(price);
    const { reads } = await world.meter(() => get(price));
    expect(reads).toBe((await world.meter(() => get(undefined))).reads);
  });

  test('travels as JSON text, so that any key can be asked for', async () => {
    const patch = JSON.stringify({ things: [{ '@type': 'Soup', n: 1 }] });
    await ana.lists.merge({ listId, patch, jsonText: true });
    const path = JSON.stringify(['things', { '@type': 'Soup' }, 'n']);
    expect((await get(path, { jsonText: true })).data).toBe('1');
    expect((await get(null, { jsonText: true })).data).toContain('Soup');
    expect((await get(price)).data).toBe(3);
  });
});

describe.each([
  ['that one member may not change', () => protect(ben, { readOnly: [price] })],
  [
    'that only one member may change',
    async () => {
      await ana.lists.protect({ listId, role: 'editor', readOnly: [price] });
      await protect(cy, { writable: [price] });
    },
  ],
])('a path %s', (_, setUp) => {
  beforeEach(setUp);

  test('holds against every operation', async () => {
    const a = ['items', { id: 'a' }];
    const ways = [
      raise,
      { op: 'replace', path: '/items/0/price', value: 0 },
      { op: 'add', path: price, value: 0 },
      { op: 'remove', path: '/items' },
      { op: 'replace', path: '', value: {} },
      { op: 'move', from: a, path: '/spare/a' },
      { op: 'copy', from: '/items/1/price', path: price },
      { op: 'copy', from: a, path: '/items/-' },
      { op: 'merge', path: a, value: { price: null } },
      { op: 'upsert', path: a, value: { id: 'a' } },
      { op: 'replace', path: '/items/0/id', value: 'z' },
      { op: 'insertSorted', path: '/items', value: { id: '0' }, by: 'id', cap: 1 },
    ];
    for (const way of ways) {
      expect([way, await outcomeOf(ben, way)]).toEqual([way, 'path-read-only']);
    }
    expect(await outcomeOf(ben, { op: 'move', from: '/items/0', path: '/items/1' })).toBe('ok');
    expect([await outcomeOf(cy, raise), await outcomeOf(ana, raise)]).toEqual(['ok', 'ok']);
  });

  test('holds against merge, restore and undo', async () => {
    await outcomeOf(cy, raise);
    for (const call of [
      () => ben.lists.merge({ listId, patch: { items: [] } }),
      () => ben.lists.restore({ listId, version: 0 }),
      () => ben.lists.undo({ listId, version: 1 }),
    ]) {
      expect(await reasonOf(call)).toBe('path-read-only');
    }
    expect(await cy.lists.undo({ listId, version: 1 })).toEqual({ version: 2 });
  });

  test('binds each editor of a shared commit by their own paths', async () => {
    const outcomes = await Promise.all([cy, ben, cy, ben].map((one) => outcomeOf(one, raise)));
    expect(outcomes).toEqual(['ok', 'path-read-only', 'ok', 'path-read-only']);
  });

  test('makes a replica roll the edit back, and keep the next', async () => {
    const refusals = [];
    const onRefused = ({ error }) => refusals.push(error.reason);
    const { replica } = await openReplica(world, ben, listId, { onRefused });
    void replica.patch([raise]);
    const next = replica.patch([{ op: 'replace', path: '/note', value: 'Hi' }]);
    expect(replica.data.items[0].price).toBe(4);
    await next;
    expect([refusals, replica.data]).toEqual([['path-read-only'], { ...initial, note: 'Hi' }]);
    await replica.close();
  });
});

test('a protected index holds against shifts', async () => {
  await protect(ben, { readOnly: ['/items/1'] });
  expect([
    await outcomeOf(ben, { op: 'add', path: '/items/0', value: 1 }),
    await outcomeOf(ben, { op: 'remove', path: '/items/0' }),
    await outcomeOf(ben, { op: 'moveBefore', from: '/items/1', path: '/items/0' }),
    await outcomeOf(ben, { op: 'add', path: '/items/-', value: 1 }),
  ]).toEqual(['path-read-only', 'path-read-only', 'path-read-only', 'ok']);
});

test('an exception opens its part of a read-only list, and no longer read-only path', async () => {
  await ana.lists.protect({ listId, readOnly: ['', price] });
  await protect(ben, { writable: [['items', { id: 'a' }], '/spare/ben'] });
  const tick = (at) => ({ op: 'offset', path: `/items/${at}/done`, value: 1 });
  const mine = { op: 'add', path: '/spare/ben', value: [1] };
  expect(await outcomeOf(ben, tick(0), mine)).toBe('ok');
  expect(await outcomeOf(ben, { op: 'remove', path: '/spare/ben' })).toBe('ok');
  for (const way of [
    tick(1),
    raise,
    { op: 'add', path: '/spare/cy', value: 1 },
    { op: 'replace', path: '/spare', value: 1 },
    { op: 'remove', path: '/items/0' },
    { op: 'move', from: '/items/0', path: '/items/1' },
    { op: 'copy', from: '/items/0', path: '/items/1' },
    { op: 'move', from: '/note', path: '/spare/ben' },
  ]) {
    expect([way, await outcomeOf(ben, mine, way)]).toEqual([way, 'path-read-only']);
  }
  expect(await outcomeOf(cy, tick(0))).toBe('path-read-only');
});

test('members read the paths, until the owner removes them', async () => {
  await ana.lists.protect({ listId, readOnly: ['/items'] });
  await protect(ben, { readOnly: ['/note'], writable: [price] });
  const bens = { readOnly: ['/items', '/note'], writable: [price] };
  expect([await ben.lists.get({ listId }), ...(await ben.lists.mine()).items]).toMatchObject([
    bens,
    bens,
  ]);
  expect((await cy.lists.get({ listId })).readOnly).toEqual(['/items']);
  const ownPaths = async () =>
    (await allPages(cy.lists.members, { listId })).map((one) => [one.readOnly, one.writable]);
  const none = [undefined, undefined];
  expect(await ownPaths()).toEqual([none, [['/note'], [price]], none]);
  const { items } = await cy.lists.members({ listId, jsonText: true });
  expect(items[1]).toMatchObject({ readOnly: '["/note"]', writable: JSON.stringify([price]) });

  await protect(ben, { readOnly: [] });
  expect(await ownPaths()).toEqual([none, none, none]);
  expect(await outcomeOf(ben, raise)).toBe('path-read-only');
  expect(await outcomeOf(ben, { op: 'remove', path: '/note' })).toBe('ok');
});

test.each([
  [{ userId: 'nobody', readOnly: [''] }, { reason: 'member-not-found' }],
  [{ userId: 'ana-id', readOnly: [''] }, { field: 'userId' }],
  [{ userId: 'ben-id' }, { message: 'readOnly: is required' }],
  [{}, { message: 'readOnly: is required' }],
  [{ userId: 'ben-id', role: 'editor', readOnly: [] }, { field: 'role' }],
  [{ role: 'viewer', readOnly: [] }, { message: expect.stringContaining('must be editor') }],
  [{ writable: [''] }, { field: 'writable' }],
  [{ userId: 'ben-id', readOnly: ['/a'], writable: [['a']] }, { field: 'writable.0' }],
])('protecting with %j is refused', async (input, refusal) => {
  expect(await world.refused(() => ana.lists.protect({ listId, ...input }))).toMatchObject(refusal);
});

test('only the owner sets paths, within the limits, and they add no read to a patch', async () => {
  const own = { listId, userId: ben.id, writable: [''] };
  expect(await reasonOf(() => ben.lists.protect(own))).toBe('not-owner');
  await outcomeOf(ben, raise);
  const before = await world.meter(() => outcomeOf(ben, raise));

  configure(listLimits, { membersWithPaths: 1, memberPathBytes: 20 });
  const cost = await world.meter(() => protect(ben, { readOnly: ['/note'] }));
  expect(cost).toMatchObject({ reads: 5, writes: 2 });
  expect(await world.meter(() => outcomeOf(ben, raise))).toEqual(before);
  expect(await reasonOf(() => protect(cy, { readOnly: [''] }))).toBe('too-many-paths');
  expect(await reasonOf(() => protect(ben, { readOnly: [price] }))).toBe('too-many-paths');
});

test('paths outlast a change of role, and rest while their member owns the list', async () => {
  await share(ben, 'viewer');
  await protect(ben, { readOnly: [price] });
  await share(ben, 'editor');
  expect(await outcomeOf(ben, raise)).toBe('path-read-only');
  await ana.lists.transfer({ listId, userId: ben.id });
  expect(await outcomeOf(ben, raise)).toBe('ok');
  await ben.lists.transfer({ listId, userId: ana.id });
  expect(await outcomeOf(ben, raise)).toBe('path-read-only');
});

test('paths go with a member who leaves or is removed', async () => {
  for (const member of [ben, cy]) await protect(member, { readOnly: [price] });
  await ben.lists.leave({ listId });
  await share(cy, null);
  expect(await storedList()).toMatchObject({ memberPaths: [], namedIds: [] });
});

test('those that the first release leaves behind bind nobody, and a repair removes them', async () => {
  await ana.lists.protect({ listId, readOnly: [price] });
  await protect(ben, { writable: [price] });
  await protect(cy, { writable: [price] });
  await world.db.doc(`lists/${listId}/members/${ben.id}`).delete();
  world.clock.advance(1000);
  await share(ben, 'editor');
  expect(await outcomeOf(ben, raise)).toBe('path-read-only');

  await world.settle();
  expect(await world.audit({ repair: true })).toMatchObject([{ field: 'memberPaths' }]);
  expect(await world.audit()).toEqual([]);
  expect((await storedList()).memberPaths).toMatchObject([{ userId: cy.id }]);
});

test('an erased member’s paths go, and those that an erased owner has set stay', async () => {
  const di = await world.person('di');
  await share(di, 'editor');
  for (const member of [cy, di]) await protect(member, { readOnly: [price] });
  for (const gone of [di, ana]) await gone.account.delete();
  await world.settle(chaotically(19));

  expect(await storedList()).toMatchObject({ ownerId: ben.id, namedIds: [cy.id] });
  expect(JSON.stringify(await storedList())).not.toMatch(/ana-id|di-id/);
  expect(await outcomeOf(cy, raise)).toBe('path-read-only');
  expect(await world.audit()).toEqual([]);
});

test('paths written across a block bind, but are neither shown nor exported', async () => {
  await ben.graph.block({ userId: ana.id });
  world.clock.advance(1000);
  for (const member of [ben, cy]) await protect(member, { readOnly: ['/abuse', price] });
  expect(await outcomeOf(ben, raise)).toBe('path-read-only');
  const exported = async (person) =>
    (await allPages(person.account.export, { limit: 100 })).find(
      ({ collection }) => collection === 'lists',
    ).data;
  expect((await exported(ana)).memberPaths).toEqual([
    { userId: cy.id, readOnly: JSON.stringify(['/abuse', price]), writable: '[]' },
  ]);
  expect(JSON.stringify(await exported(ana))).not.toContain(ben.id);

  const seen = [ben.lists.get({ listId }), ben.lists.mine(), ben.lists.members({ listId })];
  expect(JSON.stringify(await Promise.all(seen))).not.toContain('abuse');
  await ana.lists.transfer({ listId, userId: cy.id });
  await cy.lists.transfer({ listId, userId: ben.id });
  expect(JSON.stringify(await exported(ben))).not.toContain('abuse');
});
