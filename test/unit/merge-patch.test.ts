import fc from 'fast-check';
import { mergePatch } from '../../functions/src/patching/merge';
import { readMergePatchExamples, testWithData } from '../support/outside-data';

test('applying a patch twice equals applying it once, and its inputs stay as they were', () => {
  const object = fc.dictionary(fc.constantFrom('a', 'b', 'a.b'), fc.jsonValue({ maxDepth: 2 }));
  fc.assert(
    fc.property(object, object, (target, patch) => {
      const inputs = JSON.stringify([target, patch]);
      const once = mergePatch(target, patch);
      expect(mergePatch(once, patch)).toEqual(once);
      expect(JSON.stringify([target, patch])).toBe(inputs);
    }),
    { seed: 7396 },
  );
});

test('a __proto__ key is plain data', () => {
  const text = '{"__proto__":{"flag":true}}';
  expect(JSON.stringify(mergePatch({}, JSON.parse(text)))).toBe(text);
  expect({}.flag).toBeUndefined();
});

testWithData('the examples of RFC 7396', () => {
  const examples = readMergePatchExamples();
  expect(examples).toHaveLength(15);
  expect(examples.map(({ given, patch }) => mergePatch(given, patch))).toEqual(
    examples.map(({ result }) => result),
  );
});
