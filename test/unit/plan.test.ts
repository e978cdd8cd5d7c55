import fc from 'fast-check';
import { copy, count, entry } from '../../functions/src/derive';
import { plan } from '../../functions/src/derive/plan';
import { nothingApplied } from '../../functions/src/derive/receipt';

const path = fc.constantFrom('things/a', 'things/b', 'things/c');
const effects = fc
  .tuple(
    fc.array(fc.tuple(path, fc.integer({ min: -3, max: 3 })), { maxLength: 4 }),
    fc.dictionary(path, fc.nat(2)),
  )
  .map(([counts, entries]) => [
    ...counts.map(([path, by]) => count({ path }, 'n', by)),
    ...Object.entries(entries).map(([path, value]) => entry({ path }, { value })),
  ]);

/** The derived data after reconciling through each state in turn. */
function replay(states) {
  const counts = { 'things/a': 0, 'things/b': 0, 'things/c': 0 };
  const entries = {};
  let applied = nothingApplied;
  for (const state of states) {
    const changes = plan(applied, state);
    for (const { path, by } of changes.increments) counts[path] += by;
    for (const { path, data } of changes.entriesToWrite) entries[path] = data;
    for (const path of changes.entriesToDelete) delete entries[path];
    applied = changes.applied;
  }
  return { counts, entries };
}

test('the result depends on the last state alone', () => {
  fc.assert(
    fc.property(fc.array(effects), effects, (history, last) => {
      expect(replay([...history, last])).toEqual(replay([last]));
    }),
    { seed: 1 },
  );
});

test('a repeat finds no difference', () => {
  fc.assert(
    fc.property(effects, (state) => {
      const { applied } = plan(nothingApplied, state);
      expect(plan(applied, state)).toEqual({
        increments: [],
        entriesToWrite: [],
        entriesToDelete: [],
        applied,
      });
    }),
    { seed: 2 },
  );
});

test('an unchanged job keeps its progress, and a changed one starts again', () => {
  const named = (revision) => [copy({ pattern: 'things/{id}' }, 'name', { value: 'x', revision })];
  const { applied } = plan(nothingApplied, named(1));
  applied.owed[0].after = 'things/b';

  expect(plan(applied, named(1)).applied.owed).toMatchObject([{ after: 'things/b' }]);
  expect(plan(applied, named(2)).applied.owed).toMatchObject([{ after: null }]);
  expect(plan(applied, []).applied.owed).toEqual([]);
});

test('declaring one entry twice is an error', () => {
  const twice = [1, 2].map((value) => entry({ path: 'things/a' }, { value }));
  expect(() => plan(nothingApplied, twice)).toThrow('things/a twice');
});
