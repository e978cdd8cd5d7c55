import fc from 'fast-check';
import { applyPatch } from '../../functions/src/patching/apply';
import { diff } from '../../functions/src/patching/diff';
import { undoPatch } from '../../functions/src/patching/undo';
import { isEqual } from '../../functions/src/patching/value';
import { anyJson, keyedArray, relatedJson } from '../support/any-json';
import { times } from '../support/bulk';

const pairs = fc.oneof(fc.tuple(anyJson, anyJson), relatedJson, fc.tuple(keyedArray, keyedArray));
const rows = (ids) => [...ids].map((id) => ({ id, n: 0 }));
const order = (array) => array.map(({ id }) => id).join('');

test('a diff leads from one value to the other, and its undo leads back', () => {
  fc.assert(
    fc.property(pairs, fc.boolean(), fc.boolean(), ([from, to], offsets, testPositions) => {
      const patch = diff(from, to, { isOffset: () => offsets, testPositions });
      const undone = undoPatch(from, patch, to);
      return (
        isEqual(applyPatch(from, patch), to) &&
        isEqual(undone.data, from) &&
        isEqual(applyPatch(to, undone.patch), from)
      );
    }),
    { seed: 4, numRuns: 3000 },
  );
});

describe('diff', () => {
  test('names elements by id, so it still fits after an insert', () => {
    const to = [{ id: 'c', n: 0 }, { id: 'x' }, { id: 'a', n: 1 }, { id: 'd', n: 0 }];
    const patch = diff(rows('abcd'), to);
    expect(JSON.stringify(patch)).not.toMatch(/"\/\d/);
    expect(applyPatch(rows('zabcd'), patch).filter(({ id }) => id !== 'z')).toEqual(to);
  });

  test('uses the ids that there are in a mixed array, but none that is shared', () => {
    const from = ['heading', ...rows('abb')];
    const to = ['heading', ...rows('abb').map((row, at) => ({ ...row, n: Number(at !== 1) }))];
    expect(diff(from, to).map(({ path }) => path)).toEqual(['/3/n', [{ id: 'a' }, 'n']]);
  });

  test('moves one element of many with one operation', () => {
    const from = rows(times(5000, String));
    expect(diff(from, [...from.slice(1), from[0]])).toHaveLength(1);
  });

  test('is right for long arrays with nothing in common', () => {
    const [from, to] = [times(2000, (n) => n), times(2001, (n) => -n - 1)];
    expect(applyPatch(from, diff(from, to))).toEqual(to);
  });

  test('gives up before long paths add up to more than a patch holds', () => {
    const under = (value) => ({ ['k'.repeat(400_000)]: Array(50_000).fill(value) });
    expect(diff(under(0), under(1))).toBeUndefined();
    const replaceAll = [{ op: 'replace', path: '', value: under(1) }];
    expect(undoPatch(under(0), replaceAll, under(1))).toEqual({ data: under(0), patch: undefined });
  });

  test('with tests, an edit by position fails after a shift instead of hitting another element', () => {
    const patch = diff(['a', 'b', 'c'], ['a', 'c'], { testPositions: true });
    expect(applyPatch(['a', 'b', 'c', 'd'], patch)).toEqual(['a', 'c', 'd']);
    expect(() => applyPatch(['z', 'a', 'b', 'c'], patch)).toThrow('the value differs');
  });
});

describe('undo', () => {
  function undo(before, patch, later) {
    const now = applyPatch(before, [...patch, ...later]);
    return applyPatch(now, undoPatch(before, patch, now).patch);
  }
  const set = (path, value) => ({ op: 'add', path, value });
  const offset = (path, value, more) => ({ op: 'offset', path, value, ...more });
  const remove = (path) => ({ op: 'remove', path });

  test.each([
    [
      'other members',
      { a: 1, b: 1 },
      [set('/a', 2), remove('/b')],
      [set('/c', 3)],
      { a: 1, b: 1, c: 3 },
    ],
    ['later offsets', { n: 0 }, [offset('/n', 2)], [offset('/n', 5)], { n: 5 }],
    [
      'later offsets, after one that was cut short',
      8,
      [offset('', 5, { max: 10 })],
      [offset('', -3)],
      5,
    ],
    ['fractions exact', 0.1, [offset('', 0.2)], [], 0.1],
    ['later appends', ['a'], [set('/-', 'x')], [set('/-', 'y')], ['a', 'y']],
    [
      'a later insert',
      [{ n: 0 }, 'z'],
      [offset('/0/n', 1)],
      [set('/0', 'new')],
      ['new', { n: 0 }, 'z'],
    ],
    [
      'edits of like elements',
      [{ n: 0 }, { n: 0 }],
      [set('/0/n', 1)],
      [set('/1/n', 1)],
      [{ n: 0 }, { n: 1 }],
    ],
  ])('keeps %s', (_, before, patch, later, expected) => {
    expect(undo(before, patch, later)).toEqual(expected);
  });

  test('puts a removed or moved element back beside its neighbour', () => {
    const later = [set('/0', { id: 'z' }), set([{ id: 'd' }, 'n'], 7)];
    expect(order(undo(rows('abcd'), [remove('/1')], later))).toBe('zabcd');
    const moved = undo(rows('abcd'), [{ op: 'move', from: '/3', path: '/0' }], later);
    expect([order(moved), moved[4].n]).toEqual(['zabcd', 7]);
  });

  test.each([
    ['a value was replaced again', { a: 1 }, [set('/a', 2)], [set('/a', 3)], '/a'],
    ['a number that was set has been added to', { a: 1 }, [set('/a', 2)], [offset('/a', 1)], '/a'],
    ['an added element was edited', [], [set('/-', { id: 'a' })], [set('/0/n', 1)], '/0'],
    ['an edited element is gone', rows('ab'), [set('/1/n', 1)], [remove('/1')], '/1'],
    ['a removed id is back', rows('ab'), [remove('/1')], [set('/0', { id: 'b' })], ''],
    ['it would pass a bound', 0, [offset('', 2, { min: 0 })], [offset('', -1)], ''],
  ])('is refused if %s', (_, before, patch, later, path) => {
    expect(() => undo(before, patch, later)).toThrow(`"${path}" has changed since`);
  });
});
