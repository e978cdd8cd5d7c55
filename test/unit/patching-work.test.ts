// Work that no patch budget covers, counted in reads of a long array.
import { Replica } from '../../client/lists/replica';
import { applyPatch, applyTo } from '../../functions/src/patching/apply';
import { applyChecked } from '../../functions/src/patching/checked';
import { diff } from '../../functions/src/patching/diff';
import { Draft } from '../../functions/src/patching/draft';
import { undoPatch } from '../../functions/src/patching/undo';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Rows that count how often their ids are read, in passes over all of them. */
function watchedRows(count) {
  let reads = 0;
  const rows = times(count, (n) => ({
    get id() {
      reads++;
      return n;
    },
    n: 0,
  }));
  return { rows, passes: () => reads / count };
}

describe('39 patches that each find elements by key 110 times', () => {
  const byKey = {
    'the same one': () => ({ op: 'offset', path: [{ id: 19_999 }, 'n'], value: 1 }),
    'to test them': (id) => ({ op: 'test', path: [{ id }, 'n'], value: 0 }),
    'to remove them': (id) => ({ op: 'remove', path: [{ id }] }),
    'to move them': (id) => ({ op: 'moveAfter', from: [{ id: id % 9 }], path: [{ id: 19_999 }] }),
    'to add them': (id) => ({ op: 'upsert', path: [{ id: -id - 1 }], value: { id: -id - 1 } }),
  };
  const logOf = (operation) =>
    times(39, (version) => times(110, (n) => operation(version * 110 + n)));

  test.each(Object.entries(byKey))('read less than 300 searches would: %s', (_, operation) => {
    const { rows, passes } = watchedRows(20_000);
    const draft = new Draft(rows);
    for (const patch of logOf(operation)) applyTo(draft, patch);
    expect(passes()).toBeLessThan(300);
  });

  test('share one index in a replica too', () => {
    const { rows, passes } = watchedRows(20_000);
    let log;
    const source = {
      userId: 'me',
      followLog: (_, observer) => ((log = observer), () => {}),
      followRole: () => () => {},
    };
    const replica = new Replica(source, { role: 'viewer', version: 0, data: rows });
    log.next(logOf(byKey['the same one']).map((patch, at) => ({ version: at + 1, patch })));
    expect(replica.data.at(-1).n).toBe(39 * 110);
    expect(passes()).toBeLessThan(20);
  });
});

test('a replay copies without reading, unless the copy may reach an app', () => {
  const { rows, passes } = watchedRows(100);
  const patch = [{ op: 'copy', from: '/rows', path: '/spare' }];
  applyPatch({ rows }, patch, { sharesCopies: true });
  expect(passes()).toBe(0);
  expect(applyPatch({ rows }, patch).spare[0]).not.toBe(rows[0]);
});

test('an undo does not search the array once for each offset', () => {
  const { rows, passes } = watchedRows(2000);
  const before = times(200, (id) => ({ id, n: 0 }));
  const patch = [
    ...before.map(({ id }) => ({ op: 'offset', path: [{ id }, 'n'], value: 1 })),
    ...rows.slice(200).map((value) => ({ op: 'add', path: '/-', value })),
  ];
  const now = [...before.map(({ id }) => ({ id, n: 3 })), ...rows.slice(200)];
  expect(undoPatch(before, patch, now).data).toEqual(before.map(({ id }) => ({ id, n: 2 })));
  expect(passes()).toBeLessThan(50);
});

test('read-only paths do not each search the array, nor again to find the operation at fault', () => {
  const { rows, passes } = watchedRows(2000);
  const readOnly = times(100, (id) => [{ id }, 'n']);
  const patch = times(1000, (n) => ({ op: 'add', path: `/${n === 700 ? 99 : 100}/n`, value: 1 }));
  expect(() => applyChecked(rows, patch, readOnly)).toThrow(
    /^Operation 700 .*"id":99.* is read-only/,
  );
  expect(passes()).toBeLessThan(50);
});

test('many read-only keys still see a twin, a type and an absence', () => {
  const data = times(30, (id) => ({ id }));
  const readOnly = [...times(29, (id) => [{ id }]), [{ id: null }]];
  const pushing = (value) => () => applyChecked(data, [{ op: 'add', path: '/-', value }], readOnly);
  expect(pushing({ id: 28 })).toThrow('read-only');
  expect(pushing({ id: null })).toThrow('read-only');
  expect(pushing({ id: '28' })).not.toThrow();
});

test('a diff does not read nested arrays again at each level', () => {
  const { rows, passes } = watchedRows(100);
  const nested = (n) => times(60, () => n).reduce((inner) => [n, inner, n], [rows, n]);
  expect(diff(nested(0), nested(1))).toHaveLength(121);
  expect(passes()).toBeLessThan(10);
});

test('a change amid a long array is found, however much differs around it', () => {
  const [ends, middle] = [times(50_000, (n) => n), times(2000, (n) => -n - 1)];
  const to = [...ends, ...middle.map((n) => n / 4096), 0.5, ...ends];
  expect(diff([...ends, ...middle, ...ends], to)).toHaveLength(4001);
});
