// Random JSON from a small alphabet, so that keys, ids and values often meet.
import fc from 'fast-check';

const scalar = fc.constantFrom(0, 1, 2, 0.5, 'a', 'é😀', '"\n', true, null);
const key = fc.constantFrom('a', 'b', 'id', '0', '', 'x/~y', '@type', '__proto__', 'toString');

export const { anyJson } = fc.letrec((tie) => ({
  anyJson: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('anyJson'), { maxLength: 5 }),
    fc.array(fc.tuple(key, tie('anyJson')), { maxLength: 4 }).map(Object.fromEntries),
    fc.uniqueArray(fc.record({ id: fc.nat(6), v: tie('anyJson') }, { noNullPrototype: true }), {
      selector: ({ id }) => id,
    }),
  ),
}));

/** Two values that have much in common. */
export const relatedJson = fc.tuple(anyJson, anyJson, anyJson, anyJson).map(([a, b, c, d]) => [
  { same: a, part: b, row: [a, b, c] },
  { same: a, part: c, row: [d, a, c, b] },
]);

export const keyedArray = fc
  .shuffledSubarray([...'abcdefg'])
  .chain((ids) => fc.tuple(...ids.map((id) => fc.nat(1).map((n) => ({ id, n })))));
