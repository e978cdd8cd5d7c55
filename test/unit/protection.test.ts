import fc from 'fast-check';
import { guardsOf } from '../../functions/src/patching/protection';

// Few names and values, so that two random values often differ in just one place.
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, null),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', '0'), tie('value'), { maxKeys: 2, noNullPrototype: true }),
  ),
}));
const path = fc.array(fc.constantFrom('a', '0', '1'), { minLength: 1, maxLength: 3 });

/** Walks both values, and skips the open paths. */
function differsOnlyAt(a, b, open) {
  if (open.some((steps) => steps.length === 0)) return true;
  const isContainer = (one) => typeof one === 'object' && one !== null;
  if (!isContainer(a) || !isContainer(b)) return a === b;
  if (Array.isArray(a) !== Array.isArray(b) || a.length !== b.length) return false;
  return Object.keys({ ...a, ...b }).every((key) =>
    differsOnlyAt(
      a[key],
      b[key],
      open.filter(([first]) => first === key).map((steps) => steps.slice(1)),
    ),
  );
}

test('a read-only value may differ at its exceptions, and nowhere else', () => {
  let opened = 0;
  fc.assert(
    fc.property(value, value, fc.array(path, { maxLength: 4 }), (before, after, writable) => {
      const texts = JSON.stringify([before, after]);
      const [{ allows }] = guardsOf(before, { readOnly: [''], writable });
      const isAllowed = allows(after);
      if (isAllowed && !differsOnlyAt(before, after, [])) opened++;
      return (
        isAllowed === differsOnlyAt(before, after, writable) &&
        JSON.stringify([before, after]) === texts
      );
    }),
    { seed: 19, numRuns: 20_000 },
  );
  expect(opened).toBeGreaterThan(50);
});
