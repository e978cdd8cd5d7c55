// Work that no patch budget covers, counted in reads of a long array.
import { applyChecked } from '../../functions/src/patching/checked';
import { diff } from '../../functions/src/patching/diff';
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
