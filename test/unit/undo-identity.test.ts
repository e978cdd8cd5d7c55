// Which element an undo changes, where elements have no `id`.
import fc from 'fast-check';
import { applyPatch } from '../../functions/src/patching/apply';
import { UndoConflict, undoPatch } from '../../functions/src/patching/undo';
import { anyJson } from '../support/any-json';

const item = (sku, qty = 0) => ({ sku, qty });
const add = (step, value) => ({ op: 'offset', path: ['items', step, 'qty'], value });
const push = (value) => ({ op: 'add', path: '/items/-', value });
const remove = (step) => ({ op: 'remove', path: ['items', step] });

function undo(items, patch, later) {
  const now = applyPatch({ items }, [...patch, ...later]);
  const undone = undoPatch({ items }, patch, now);
  expect(applyPatch(now, undone.patch)).toEqual(undone.data);
  return undone.data.items;
}

describe('by the key that the patch used', () => {
  const [a, b] = [{ sku: 'a' }, { sku: 'b' }];

  test('it follows the element through shifts and edits', () => {
    const later = [remove(a), add(b, 10), push(item('c', 5))];
    expect(undo([item('a'), item('b')], [add(b, 2)], later)).toEqual([item('b', 10), item('c', 5)]);
  });

  test('at any depth', () => {
    const parts = ['items', a, 'parts'];
    const tick = (value) => ({ op: 'offset', path: [...parts, { no: 1 }, 'n'], value });
    const later = [tick(5), { op: 'add', path: [...parts, 0], value: { no: 2 } }, push(item('b'))];
    expect(undo([{ ...a, parts: [{ no: 1, n: 0 }] }], [tick(1)], later)).toEqual([
      { ...a, parts: [{ no: 2 }, { no: 1, n: 5 }] },
      item('b'),
    ]);
  });

  test('it is refused if another element has taken the place, or a removed key is back', () => {
    expect(() => undo([item('a')], [add(a, 2)], [remove(a), push(item('b', 9))])).toThrow(
      UndoConflict,
    );
    expect(() => undo([item('a')], [remove(a)], [push(item('a', 9))])).toThrow(UndoConflict);
  });

  test('the undo names that key too, so that it can be undone in its turn', () => {
    const before = { items: [item('a')] };
    const { patch } = undoPatch(before, [add(a, 2)], { items: [item('a', 3)] });
    expect(patch).toEqual([add(a, -2)]);
  });

  test('it takes back its own offset and no other, however the rest is rearranged', () => {
    const stock = fc
      .shuffledSubarray([...'abcdef'], { minLength: 1 })
      .chain((skus) => fc.tuple(...skus.map((sku) => fc.nat(3).map((qty) => item(sku, qty)))));
    fc.assert(
      fc.property(stock, stock, (items, now) => {
        const { sku } = items[0];
        const later = [{ op: 'replace', path: '/items', value: now }];
        const run = () => undo(items, [add({ sku }, 1)], later);
        if (!now.some((one) => one.sku === sku)) expect(run).toThrow(UndoConflict);
        else expect(run()).toEqual(now.map((one) => item(one.sku, one.qty - +(one.sku === sku))));
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  test('with several fields, whatever they hold, it leads back', () => {
    const value = fc.oneof(fc.nat(3), fc.nat(3), anyJson);
    const element = fc.record({ id: value, sku: value, no: value }, { requiredKeys: [] });
    const array = fc.array(element, { maxLength: 5 }).map((one) => JSON.parse(JSON.stringify(one)));
    const mention = (key) => [push(key), remove(key)];
    fc.assert(
      fc.property(array, array, (items, value) => {
        const patch = [...mention({ sku: 'x' }), ...mention({ no: 'x' })];
        expect(undo(items, [...patch, { op: 'replace', path: '/items', value }], [])).toEqual(
          items,
        );
      }),
      { seed: 4, numRuns: 1000 },
    );
  });
});

describe('by position', () => {
  const counts = [{ qty: 0 }, { qty: 0 }];

  test.each([
    ['another has taken its place', [item('a')], [remove(0), push(item('b', 9))]],
    ['others have', [item('a'), item('b')], [remove(0), add(0, 5), push(item('c', 9))]],
    ['it and a like neighbour have changed', counts, [add(0, 5), add(1, 7)]],
    ['a like neighbour now looks as it did', counts, [add(0, 5), add(1, 2)]],
  ])('it is refused if %s', (_, items, later) => {
    expect(() => undo(items, [add(0, 2)], later)).toThrow('"/items/0" has changed since');
  });

  test('it goes ahead where the rest of the element tells which it is', () => {
    const later = [add(0, 5), add(1, 7)];
    expect(undo([item('a'), item('b')], [add(0, 2)], later)).toEqual([item('a', 5), item('b', 7)]);
  });

  test('or its neighbours do', () => {
    const tick = (value) => ({ op: 'offset', path: '/items/1', value });
    expect(undo([0, 0, 0], [tick(2)], [tick(5)])).toEqual([0, 5, 0]);
  });
});
