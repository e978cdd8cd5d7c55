import { times } from '../support/bulk';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

const initial = {
  rules: { max: 5 },
  spare: {},
  items: [
    { id: 'a', done: 0, price: 3 },
    { id: 'b', done: 0 },
  ],
};

let world, ana, ben, listId;
beforeEach(async () => {
  world = createWorld({ pageSize: 2 });
  [ana, ben] = await world.people('ana', 'ben');
  listId = (await ana.lists.create({ title: 'Supplies', data: initial })).id;
});

const tick = () => ({ op: 'offset', path: '/items/0/done', value: 1 });
const share = (role) => ana.lists.share({ listId, userId: ben.id, role });
const reasonOf = async (call) => (await world.refused(call)).reason;

test('roles decide who reads, patches and shares, from the moment they change', async () => {
  const outcome = (call) =>
    call.then(
      () => 'ok',
      (error) => error.code,
    );
  const powers = async () => [
    await outcome(ben.lists.get({ listId })),
    await outcome(ben.lists.patch({ listId, patch: [tick()] })),
    await outcome(ben.lists.share({ listId, userId: ben.id, role: 'editor' })),
  ];

  expect(await powers()).toEqual(['not-found', 'not-found', 'not-found']);
  expect(await share('viewer')).toEqual({ version: 0 });
  expect(await powers()).toEqual(['ok', 'permission-denied', 'permission-denied']);
  await share('editor');
  expect(await powers()).toEqual(['ok', 'ok', 'permission-denied']);
  expect(await share(null)).toEqual({ version: 1 });
  expect(await powers()).toEqual(['not-found', 'not-found', 'not-found']);
});

test.each([
  [{ userId: 'ana-id', role: null }, 'owner-role-fixed'],
  [{ userId: 'nobody', role: 'viewer' }, 'user-not-found'],
  [{ userId: 'ben-id', role: 'owner' }, 'invalid-input'],
  [{ userId: 'ben-id' }, 'invalid-input'],
])('sharing with %j is refused', async (input, reason) => {
  expect(await world.refused(() => ana.lists.share({ listId, ...input }))).toMatchObject({
    reason,
  });
});

test('each operation asks for its role', async () => {
  await ana.lists.patch({ listId, patch: [tick()] });
  const reading = { get: {}, history: {}, diff: { from: 0 }, members: {} };
  const editing = {
    patch: { patch: [] },
    merge: { patch: {} },
    restore: { version: 0 },
    undo: { version: 1 },
  };
  const managing = {
    transfer: { userId: ben.id },
    protect: { readOnly: [] },
    rename: { title: 'Mine' },
    delete: {},
  };
  const expectRefusals = async (operations, reason) => {
    for (const [op, input] of Object.entries(operations)) {
      expect([op, await reasonOf(() => ben.lists[op]({ listId, ...input }))]).toEqual([op, reason]);
    }
  };

  await expectRefusals({ ...reading, ...editing, ...managing }, 'list-not-found');
  await share('viewer');
  await expectRefusals(editing, 'not-editor');
  await share('editor');
  await expectRefusals(managing, 'not-owner');
});

test('no patch lands after a revocation has returned', async () => {
  await share('editor');
  const keepEditing = async (editor) => {
    for (;;) await editor.lists.patch({ listId, patch: [tick()] });
  };
  const editing = Promise.allSettled(times(2, () => keepEditing(world.onAnotherInstance(ben))));
  await ben.lists.patch({ listId, patch: [tick()] });
  await share(null);
  const { version } = await ana.lists.get({ listId });

  expect((await editing).map(({ reason }) => reason.details.reason)).toEqual(
    times(2, () => 'list-not-found'),
  );
  expect((await ana.lists.get({ listId })).version).toBe(version);
});

describe('read-only paths', () => {
  const price = ['items', { id: 'a' }, 'price'];
  const readOnly = ['/rules/max', price, ['items', { id: 'reserved' }]];
  beforeEach(async () => {
    await share('editor');
    await ana.lists.protect({ listId, readOnly });
  });

  test.each([
    ['itself', { op: 'offset', path: '/rules/max', value: 1 }],
    ['its parent', { op: 'replace', path: '/rules', value: { max: 6 } }],
    ['the root', { op: 'replace', path: '', value: { ...initial, rules: 1 } }],
    ['a removal', { op: 'remove', path: '/rules' }],
    ['a move away', { op: 'move', from: '/rules', path: '/spare/rules' }],
    ['a move onto it', { op: 'move', from: '/spare', path: '/rules' }],
    ['a copy', { op: 'copy', from: '/spare', path: '/rules' }],
    ['a merge', { op: 'merge', path: '', value: { rules: { max: null } } }],
    ['a position', { op: 'replace', path: '/items/0/price', value: 0 }],
    ['another key', { op: 'remove', path: ['items', { price: 3 }] }],
    ['a change of id', { op: 'replace', path: '/items/0/id', value: 'z' }],
    ['an upsert', { op: 'upsert', path: ['items', { id: 'a' }], value: { id: 'a' } }],
    ['a twin', { op: 'add', path: '/items/0', value: { id: 'a', price: 0 } }],
    [
      'a cap',
      { op: 'insertSorted', path: '/items', value: { id: '0', done: 0 }, by: 'id', cap: 1 },
    ],
    ['creating it', { op: 'add', path: '/items/-', value: { id: 'reserved' } }],
  ])('an editor gets no way in through %s, and the owner does', async (_, operation) => {
    const input = { listId, patch: [tick(), tick(), operation] };
    expect(await world.refused(() => ben.lists.patch(input))).toMatchObject({
      code: 'permission-denied',
      reason: 'path-read-only',
      index: 2,
    });
    expect(await ana.lists.patch(input)).toEqual({ version: 1 });
  });

  test('nor through merge, restore or undo', async () => {
    await ana.lists.patch({ listId, patch: [{ op: 'replace', path: price, value: 4 }] });
    expect([
      await reasonOf(() => ben.lists.merge({ listId, patch: { rules: null } })),
      await reasonOf(() => ben.lists.restore({ listId, version: 0 })),
      await reasonOf(() => ben.lists.undo({ listId, version: 1 })),
    ]).toEqual(times(3, () => 'path-read-only'));
  });

  test('everything around them stays open', async () => {
    await ben.lists.patch({
      listId,
      patch: [
        tick(),
        { op: 'add', path: '/rules/min', value: 1 },
        { op: 'copy', from: price, path: '/spare/price' },
        { op: 'moveAfter', from: ['items', { id: 'a' }], path: ['items', { id: 'b' }] },
      ],
    });
    expect(await ben.lists.get({ listId })).toMatchObject({ version: 1, readOnly });
  });
});

test('my lists follow sharing, renaming, leaving and deleting at once', async () => {
  const mine = async () =>
    (await allPages(ben.lists.mine, { limit: 1 })).map(({ title, role }) => [title, role]);
  await ben.lists.create({ title: 'Own', data: 0 });
  await share('viewer');
  await ana.lists.rename({ listId, title: 'Stock' });
  expect(await mine()).toEqual([
    ['Stock', 'viewer'],
    ['Own', 'owner'],
  ]);

  await ben.lists.leave({ listId });
  await ben.lists.leave({ listId });
  expect(await mine()).toEqual([['Own', 'owner']]);

  await share('editor');
  await ana.lists.delete({ listId });
  expect(await mine()).toEqual([['Own', 'owner']]);
});

test('a transfer swaps the owner for a member, who may then let them go', async () => {
  const transfer = () => ana.lists.transfer({ listId, userId: ben.id });
  expect(await reasonOf(() => ana.lists.leave({ listId }))).toBe('owner-cannot-leave');
  expect(await reasonOf(transfer)).toBe('member-not-found');
  await share('viewer');
  await transfer();

  expect(await allPages(ana.lists.members, { listId, limit: 1 })).toMatchObject([
    { user: { handle: 'ana' }, role: 'editor' },
    { user: { handle: 'ben' }, role: 'owner' },
  ]);
  await ana.lists.leave({ listId });
  expect(await ben.lists.get({ listId })).toMatchObject({ ownerId: ben.id, role: 'owner' });
});

describe('a deleted list', () => {
  beforeEach(async () => {
    await share('editor');
    await Promise.all(times(41, () => ben.lists.patch({ listId, patch: [tick()] })));
  });
  const leftovers = async () =>
    (await world.tracesOf(listId)).filter((path) => !path.includes('/requests/'));

  test('is gone at once, also for an instance that has it in memory, and leaves nothing', async () => {
    await ana.lists.delete({ listId });
    expect(await reasonOf(() => ben.lists.get({ listId }))).toBe('list-not-found');
    expect(await reasonOf(() => ben.lists.patch({ listId, patch: [tick()] }))).toBe(
      'list-not-found',
    );

    await world.settle(chaotically(4));
    expect(await leftovers()).toEqual([]);
  });

  test('is cleared by the audit if its event was lost', async () => {
    await world.settle();
    await ana.lists.delete({ listId });
    world.pump.events.length = 0;

    expect(await world.audit()).toContainEqual(
      expect.objectContaining({ kind: 'orphaned', path: `lists/${listId}/members/${ben.id}` }),
    );
    await world.audit({ repair: true });
    expect(await leftovers()).toEqual([]);
  });
});
