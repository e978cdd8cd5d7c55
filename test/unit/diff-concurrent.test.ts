// The patch of an `update`, applied after someone else's.
import fc from 'fast-check';
import { applyPatch } from '../../functions/src/patching/apply';
import { diff } from '../../functions/src/patching/diff';

const row = (id, n = 0) => ({ id, n });
const rows = (ids) => [...ids].map((id) => row(id));
const clone = (value) => JSON.parse(JSON.stringify(value));

function patchOf(data, change) {
  const draft = clone(data);
  change(draft);
  const patch = diff(data, draft, { testPositions: true });
  expect(applyPatch(data, patch)).toEqual(draft);
  return patch;
}
const race = (data, theirs, mine) =>
  applyPatch(data, [...patchOf(data, theirs), ...patchOf(data, mine)]);

describe("a moved element keeps someone else's edit", () => {
  test('between arrays, beside my own edit', () => {
    expect(
      race(
        { todo: rows('ab'), done: rows('cd') },
        ({ todo }) => (todo[0].n = 7),
        ({ todo, done }) => done.splice(1, 0, { ...todo.shift(), by: 'me' }),
      ),
    ).toEqual({ todo: rows('b'), done: [row('c'), { id: 'a', n: 7, by: 'me' }, row('d')] });
  });

  test('out of a parent that is removed', () => {
    expect(
      race(
        [...'xy'].map((id, at) => ({ id, cards: rows('ab'[at]) })),
        (columns) => (columns[1].cards[0].n = 7),
        (columns) => columns[0].cards.push(...columns.pop().cards),
      ),
    ).toEqual([{ id: 'x', cards: [row('a'), row('b', 7)] }]);
  });

  test('within a mixed array', () => {
    expect(
      race(
        ['one', row('a'), 'two', 'three', 'four'],
        (items) => (items[1].n = 7),
        (items) => items.splice(3, 0, ...items.splice(1, 1)),
      ),
    ).toEqual(['one', 'two', 'three', row('a', 7), 'four']);
  });
});

test.each([
  ['a new array', (data) => (data.fresh = [data.todo.shift()])],
  ['a member', (data) => (data.current = data.todo.shift())],
  ['an element without an id', (data) => data.groups[0].push(data.todo.shift())],
  ['a renamed member', (data) => delete Object.assign(data, { later: data.todo }).todo],
  ['a wrapper', (data) => (data.todo = { rows: data.todo })],
])("a move into %s is refused rather than lose someone else's edit", (_, mine) => {
  const data = { todo: rows('ab'), current: null, groups: [[]] };
  expect(() => race(data, ({ todo }) => (todo[0].n = 7), mine)).toThrow('the value differs');
});

test('so is the move of a member whose place another takes', () => {
  const mine = (data) => {
    data.done.push(data.current);
    data.current = row('b');
  };
  const theirs = ({ current }) => (current.n = 7);
  expect(() => race({ current: row('a'), done: [] }, theirs, mine)).toThrow('the value differs');
});

test('a plain removal goes through, whatever was edited', () => {
  const mine = (items) => items.splice(0, 1, row('z'));
  expect(race(rows('ab'), (items) => (items[0].n = 7), mine)).toEqual(rows('zb'));
});

test('two editors who add one id to a mixed array end with it once', () => {
  const push = (items) => items.push(row('a'));
  expect(race(['heading'], push, push)).toEqual(['heading', row('a')]);
});

test('an insert at the front needs no neighbour', () => {
  const unshift = (items) => items.unshift(...rows('xy'));
  expect(race(rows('ab'), (items) => items.shift(), unshift)).toEqual(rows('xyb'));
});

test('however I rearrange elements with ids, an edit of one is never lost', () => {
  const board = fc
    .tuple(
      fc.shuffledSubarray([...rows('abcdef'), 'x', 'y', { n: 0 }], { minLength: 9 }),
      fc.array(fc.nat(2), { minLength: 9, maxLength: 9 }),
    )
    .map(([all, homes]) =>
      Object.fromEntries([0, 1, 2].map((n) => [`in${n}`, all.filter((_, at) => homes[at] === n)])),
    );
  const edit = (data) =>
    Object.values(data)
      .flat()
      .forEach((one) => one.id && one.n++);
  fc.assert(
    fc.property(board, board, (from, to) => {
      const expected = clone(to);
      edit(expected);
      expect(race(from, edit, (draft) => Object.assign(draft, to))).toEqual(expected);
    }),
    { seed: 4, numRuns: 500 },
  );
});
