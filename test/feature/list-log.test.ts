// Grouped commits, the instances' caches, and compaction.
import { gzipSync } from 'node:zlib';
import { GrpcStatus } from 'firebase-admin/firestore';
import { listLog } from '../../functions/src/features/lists/limits';
import { commitBatchLimits } from '../../functions/src/platform/limits';
import { listRateLimits } from '../../functions/src/features/lists/limits';
import { loadBase, replay } from '../../functions/src/features/lists/log';
import { Reader } from '../../functions/src/platform/reader';
import { Death, dice, injectDeaths } from '../chaos/faults';
import { times } from '../support/bulk';
import { chaotically, reversed } from '../../functions/src/testing/deliveries';
import { configure, createWorld } from '../support/world';

let world, ana, ben, listId;
beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
  listId = (await ana.lists.create({ title: 'Tally', data: { n: 0 } })).id;
  await ana.lists.share({ listId, userId: ben.id, role: 'editor' });
  await world.settle();
});

const tick = (person, more) =>
  person.lists.patch({ listId, patch: [{ op: 'offset', path: '/n', value: 1 }], ...more });
const open = (version) => world.onAnotherInstance(ana).lists.get({ listId, version });
const outcomesOf = async (calls) =>
  (await Promise.allSettled(calls)).map(
    ({ value, reason }) => value?.version ?? reason.details.reason,
  );
const snapshotVersions = async () => (await world.idsIn(`lists/${listId}/snapshots`)).map(Number);

/** The number of writes in each commit that `work` sends. */
async function commitsOf(work) {
  const sizes = [];
  const record = (method, { writes }) => method === 'commit' && sizes.push(writes?.length ?? 0);
  world.traffic.on('request', record);
  await work();
  world.traffic.off('request', record);
  return sizes;
}

describe('patches that wait together', () => {
  test('share a commit, within its limits', async () => {
    const thirty = () => Promise.all(times(30, (n) => tick([ana, ben][n % 2])));
    expect((await commitsOf(thirty)).length).toBeLessThanOrEqual(2);
    configure(commitBatchLimits, { bytes: 400 });
    expect((await commitsOf(thirty)).length).toBeGreaterThanOrEqual(3);
    expect(await open()).toMatchObject({ version: 60, data: { n: 60 } });
  });

  test('fail alone', async () => {
    const [stranger, guest] = [await world.person('zed'), world.caller('guest-id')];
    const halfway = [
      { op: 'offset', path: '/n', value: 100 },
      { op: 'remove', path: '/none' },
    ];
    expect(
      await outcomesOf([
        tick(ana),
        tick(ben, { patch: halfway }),
        tick(stranger),
        tick(guest),
        tick(ben, { ifVersion: 0 }),
        tick(ben, { ifVersion: 1 }),
      ]),
    ).toEqual([1, 'patch-failed', 'list-not-found', 'profile-required', 'stale-version', 2]);
    expect((await open()).data).toEqual({ n: 2 });
  });

  test('keep to request ids and rate limits among themselves', async () => {
    configure(listRateLimits.patch, { calls: 2, perMs: 3_600_000 });
    const repeat = { requestId: 'r1' };
    expect(
      await outcomesOf([
        tick(ana, repeat),
        tick(ana, repeat),
        tick(ana, { ...repeat, patch: [] }),
        tick(ana),
        tick(ana),
        tick(ben, repeat),
      ]),
    ).toEqual([1, 1, 'request-id-reused', 2, 'rate-limited', 3]);
  });
});

test('a commit that lands, but is reported as failed and sent again, applies once', async () => {
  const { request } = world.db;
  world.db.request = async (method, ...rest) => {
    const response = await request(method, ...rest);
    if (method !== 'commit') return response;
    world.db.request = request;
    throw Object.assign(new Error('The answer was lost.'), { code: GrpcStatus.UNAVAILABLE });
  };
  expect(await tick(ana)).toEqual({ version: 1 });
  expect(await open()).toMatchObject({ version: 1, data: { n: 1 } });
});

test('an instance never remembers a version whose commit failed', async () => {
  await tick(ana);
  const { request } = world.db;
  world.db.request = () => Promise.reject(new Death());
  await expect(tick(ana)).rejects.toMatchObject({ code: 'internal' });
  world.db.request = request;

  await world.onAnotherInstance(ben).lists.merge({ listId, patch: { n: 50 } });
  await tick(ana);
  expect(await ana.lists.get({ listId })).toMatchObject({ version: 3, data: { n: 51 } });
});

test('an instance that is far behind judges by the newest version, and skips to a snapshot', async () => {
  configure(listLog, { patchesPerSnapshot: 5 });
  await tick(ana);
  const elsewhere = world.onAnotherInstance(ben);
  await Promise.all(times(60, () => tick(elsewhere)));
  await world.settle();

  const { reads } = await world.meter(() =>
    tick(ana, { patch: [{ op: 'test', path: '/n', value: 61 }] }),
  );
  expect(reads).toBeLessThan(15);
});

test('a list that has dropped out of the cache is read again', async () => {
  configure(listLog, { cacheBytes: 1 });
  const forgetful = world.onAnotherInstance(ana);
  expect([await tick(forgetful), await tick(forgetful)]).toEqual([{ version: 1 }, { version: 2 }]);
});

describe('compaction', () => {
  beforeEach(() => configure(listLog, { patchesPerSnapshot: 4 }));
  const tickTimes = (count) => Promise.all(times(count, () => tick(ana)));

  test('happens in the background, in any order, and bounds what opening reads', async () => {
    await tickTimes(14);
    expect(await snapshotVersions()).toEqual([0]);
    await world.settle(reversed);

    expect(await snapshotVersions()).toEqual([0, 4, 8, 12]);
    const { reads } = await world.meter(async () => expect((await open()).data).toEqual({ n: 14 }));
    // The caller, the list, the membership, the snapshot and two patches.
    expect(reads).toBe(6);
  });

  test('comes sooner for heavy patches', async () => {
    await ana.lists.merge({ listId, patch: { text: 'x'.repeat(listLog.patchBytesPerSnapshot) } });
    await world.settle();
    expect(await snapshotVersions()).toEqual([0, 1]);
  });

  test('loses nothing when it is repeated, interrupted and racing with editors', async () => {
    const deaths = injectDeaths(world, { roll: dice(4), rate: 0.2 });
    const persist = (editor, requestId) =>
      tick(editor, { requestId }).catch((error) =>
        error.code === 'internal' ? persist(editor, requestId) : Promise.reject(error),
      );
    const editors = [ana, ben].map(world.onAnotherInstance);
    for (let round = 0; round < 8; round++) {
      await Promise.all([
        ...times(6, (n) => persist(editors[n % 2], `${round}/${n}`)),
        world.settle(chaotically(round, { atOnce: 3 })),
      ]);
    }
    await world.settle(chaotically(9));
    deaths.stop();

    expect(deaths.count).toBeGreaterThan(5);
    expect(await snapshotVersions()).toEqual(times(13, (n) => n * 4));
    for (const version of times(49, (n) => n)) expect((await open(version)).data.n).toBe(version);
    expect(await world.audit()).toEqual([]);
  });

  test('the audit finds snapshots that are lost, wrong or unreadable, and rebuilds them', async () => {
    await tickTimes(13);
    await world.settle();
    const snapshot = (version) =>
      world.observer.doc(`lists/${listId}/snapshots/${String(version).padStart(12, '0')}`);
    await snapshot(4).delete();
    await snapshot(8).update({ data: Buffer.from('not gzip') });
    await snapshot(12).update({ data: gzipSync('{"n":-1}') });

    expect(
      (await world.audit({ repair: true })).map(({ kind, mended }) => [kind, mended]).sort(),
    ).toEqual([
      ['missing', true],
      ['wrong', true],
      ['wrong', true],
    ]);
    expect([await world.audit(), (await open()).data]).toEqual([[], { n: 13 }]);
  });

  test('a gap in the log is an error, never a shorter list', async () => {
    await tickTimes(4);
    await world.observer.doc(`lists/${listId}/patches/000000000002`).delete();
    await expect(open()).rejects.toMatchObject({
      code: 'internal',
      cause: expect.stringContaining('Version 2'),
    });
    await world.settle();
    expect(world.takeLogs('set aside')).toHaveLength(1);
  });

  test('an entry that a query has passed over is read by its id', async () => {
    await tickTimes(4);
    // As the emulator's queries may, while a commit is being applied.
    class PassingOver extends Reader {
      find = async (...query) =>
        (await super.find(...query)).filter(({ data }) => ![2, 3].includes(data.version));
    }
    const reader = new PassingOver({ db: world.observer });
    const from = await loadBase(reader, listId, { upTo: 0 });
    expect(await replay(reader, listId, { from, upTo: 4 })).toMatchObject({
      version: 4,
      data: { n: 4 },
    });
  });
});

test('the heavy log of a deleted list goes in transactions that production would take', async () => {
  for (const letter of 'abcdef')
    await ana.lists.merge({ listId, patch: { text: letter.repeat(900_000) } });
  await ana.lists.delete({ listId });
  const deletedTogether = [];
  world.traffic.on('request', (_, { writes = [] }) =>
    deletedTogether.push(writes.filter((write) => write.delete?.includes('/patches/')).length),
  );
  await world.settle();
  expect(deletedTogether.filter(Boolean)).toEqual([4, 2]);
});
