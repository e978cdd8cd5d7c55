// Reading a version takes bounded work, whatever the patches before it do. bench/ has the times.
import { listLog } from '../../functions/src/features/lists/limits';
import { times } from '../support/bulk';
import { storeLog } from '../support/stored-log';
import { configure, createWorld } from '../support/world';

const length = 2000;
const last = ['rows', { id: length - 1 }];

let world, ana, listId;
beforeEach(async () => {
  // As much as 100 searches of the rows.
  configure(listLog, { stepsPerSnapshot: 100 * length });
  world = createWorld();
  ana = await world.person('ana');
  const data = { rows: times(length, (id) => ({ id })), n: 0 };
  listId = (await ana.lists.create({ title: 'Long', data })).id;
});

const store = (patches) => storeLog(world, { listId, authorId: ana.id }, patches);
const fresh = () => world.onAnotherInstance(ana).lists;
const checkpoints = async () => (await world.idsIn(`lists/${listId}/checkpoints`)).map(Number);
const counted = (operations) => [...operations, { op: 'offset', path: '/n', value: 1 }];
const moves = (count) => times(count, () => ({ op: 'move', from: '/rows/0', path: '/rows/1' }));

test('4,290 searches by key in a stored log take less work than 100 without an index', async () => {
  const add = (value) => ({ op: 'add', path: [...last, 'seen'], value });
  await store(times(39, (version) => times(110, () => add(version + 1))));

  const { data } = await fresh().get({ listId, version: 38 });
  expect(data.rows.at(-1)).toEqual({ id: length - 1, seen: 38 });
  expect(await checkpoints()).toEqual([]);
});

test.each([
  ['moves', moves(80)],
  [
    'removals',
    times(80, () => [
      { op: 'remove', path: '/rows/0' },
      { op: 'add', path: '/rows/0', value: 0 },
    ]).flat(),
  ],
  ['plain values', times(40, () => ({ op: 'addIfAbsent', path: '/rows/-', value: 0 }))],
  ['sorting', times(10, () => ({ op: 'insertSorted', path: '/rows', by: 'id', value: { id: 0 } }))],
])('small patches get a snapshot when their work adds up: %s', async (_, operations) => {
  for (let n = 0; n < 7; n++) await ana.lists.patch({ listId, patch: counted(operations) });
  expect(await checkpoints()).toEqual([3, 6]);
});

test('so do copies, and the work of other instances counts', async () => {
  await ana.lists.get({ listId });
  await store([counted(moves(150))]);
  await ana.lists.patch({ listId, patch: [{ op: 'copy', from: '/rows', path: '/spare' }] });
  expect(await checkpoints()).toEqual([2]);
});

test('so does a stored log that keeps changing new copies', async () => {
  const patch = [
    { op: 'copy', from: '/rows', path: '/spare' },
    { op: 'replace', path: '/spare/0', value: 0 },
  ];
  await store(times(30, () => patch));
  await fresh().get({ listId });
  expect(await checkpoints()).toEqual([30]);
});

test('ordinary edits get no further snapshots', async () => {
  const patch = [{ op: 'add', path: [...last, 'done'], value: true }];
  await Promise.all(times(41, () => ana.lists.patch({ listId, patch })));
  expect(await checkpoints()).toEqual([40]);
});

test.each([
  ['get', (lists) => lists.get({ listId, version: 8 })],
  ['diff', (lists) => lists.diff({ listId, from: 0, to: 8 })],
  ['restore', (lists) => lists.restore({ listId, version: 8 })],
  ['undo', (lists) => lists.undo({ listId, version: 9 })],
])('a costly stored log is replayed for one %s, and then has a snapshot', async (_, call) => {
  await store(times(9, () => counted(moves(80))));
  await call(fresh());
  await world.settle();

  const { reads } = await world.meter(async () =>
    expect((await fresh().get({ listId, version: 8 })).data.n).toBe(8),
  );
  // The caller, the list, the membership and the snapshot.
  expect(reads).toBe(4);
  expect(await world.audit()).toEqual([]);
});
