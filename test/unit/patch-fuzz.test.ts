// Any patch or path is refused with its reason, or does what a plain implementation does.
import fc from 'fast-check';
import { jsonpointer } from 'json-p3';
import { readPatch } from '../../client/lists/local-patch';
import { patch as patchSchema } from '../../functions/src/features/lists/patch-schema';
import { applyTo } from '../../functions/src/patching/apply';
import { applyChecked } from '../../functions/src/patching/checked';
import { Draft } from '../../functions/src/patching/draft';
import { PatchError } from '../../functions/src/patching/errors';
import { indexWhen } from '../../functions/src/patching/key-search';
import { mergePatch } from '../../functions/src/patching/merge';
import { isPath, pathOf, stepsOf } from '../../functions/src/patching/path';
import { UndoConflict, undoPatch } from '../../functions/src/patching/undo';
import { anyJson } from '../support/any-json';
import { anyOperation, damagedOperation, startingData } from '../support/any-patch';
import { plainMerge, plainResult } from '../support/plain-patch';

const asSent = (value) => JSON.parse(JSON.stringify(value));
const operations = (length) => fc.array(anyOperation, { minLength: length, maxLength: length });

/** Those that apply one after another, and the data after each. */
function walk(candidates, data = startingData) {
  const [patch, results] = [[], []];
  for (const operation of asSent(candidates)) {
    const result = plainResult(results.at(-1) ?? data, operation);
    if (result === undefined) continue;
    patch.push(operation);
    results.push(result);
  }
  return { patch, results, end: results.at(-1) ?? data };
}

function resultOrRefusal(data, patch) {
  try {
    return asSent(applyChecked(data, patch));
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    return `refused at ${error.index}`;
  }
}

// With an index from the second search on, short arrays and patches put it to work.
describe.each([
  ['without an index', {}],
  ['with an index', { searches: 0.1, length: 0 }],
])('%s', (_, settings) => {
  beforeEach(() => {
    for (const [name, value] of Object.entries(settings))
      jest.replaceProperty(indexWhen, name, value);
  });

  test('each operation, after any others, is refused or applied as it should be', () => {
    const applied = new Set();
    fc.assert(
      fc.property(operations(40), (candidates) => {
        let [patch, data] = [[], startingData];
        for (const operation of asSent(candidates)) {
          const expected = plainResult(data, operation);
          expect(resultOrRefusal(startingData, [...patch, operation])).toEqual(
            expected ?? `refused at ${patch.length}`,
          );
          if (expected === undefined) continue;
          [patch, data] = [[...patch, operation], expected];
          applied.add(operation.op);
        }
      }),
      { seed: 15, numRuns: 60 },
    );
    expect(applied.size).toBe(13);
  });

  test('a replay gives each version, and changes neither its base nor its patches', () => {
    fc.assert(
      fc.property(operations(100), (candidates) => {
        const { patch, results } = walk(candidates);
        const inputs = JSON.stringify([startingData, patch]);
        const draft = new Draft(startingData, { sharesCopies: true });
        expect(patch.map((operation) => asSent(applyTo(draft, [operation])))).toEqual(results);
        expect(JSON.stringify([startingData, patch])).toBe(inputs);
      }),
      { seed: 16, numRuns: 40 },
    );
  });
});

test('an undo is a conflict or a patch that applies, and restores the data if nothing came between', () => {
  fc.assert(
    fc.property(operations(10), operations(10), (first, second) => {
      const { patch, end: after } = walk(first);
      expect(undoPatch(startingData, patch, after).data).toEqual(startingData);
      const now = walk(second, after).end;
      try {
        const undone = undoPatch(startingData, patch, now);
        expect(walk(undone.patch, now).end).toEqual(undone.data);
      } catch (error) {
        if (!(error instanceof UndoConflict)) throw error;
      }
    }),
    { seed: 17, numRuns: 200 },
  );
});

test('a damaged operation is refused by the schema, or is applied as it should be', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(damagedOperation, (operation) => {
      const { data: patch } = patchSchema.safeParse(asSent([operation]));
      outcomes.add(patch !== undefined);
      if (patch)
        expect(resultOrRefusal(startingData, patch)).toEqual(
          plainResult(startingData, patch[0]) ?? 'refused at 0',
        );
    }),
    { seed: 18, numRuns: 1500 },
  );
  expect(outcomes.size).toBe(2);
});

test('a replica refuses a damaged operation or applies it, and takes all that the server takes', () => {
  fc.assert(
    fc.property(damagedOperation, (operation) => {
      try {
        resultOrRefusal(startingData, readPatch([operation]));
      } catch (error) {
        expect(error).toMatchObject({ code: 'invalid-argument' });
        expect(patchSchema.safeParse(asSent([operation])).success).toBe(false);
      }
    }),
    { seed: 19, numRuns: 1500 },
  );
});

test('a merge patch does what RFC 7396 says, whatever its keys', () => {
  fc.assert(
    fc.property(anyJson, anyJson, (target, patch) => {
      const before = JSON.stringify([target, patch]);
      expect(JSON.stringify(mergePatch(target, patch))).toBe(
        JSON.stringify(plainMerge(target, patch)),
      );
      expect(JSON.stringify([target, patch])).toBe(before);
    }),
    { seed: 20, numRuns: 500 },
  );
});

test('a text is a pointer if RFC 6901 says so, and its steps lead back to it', () => {
  const grammar = /^(\/([^/~]|~0|~1)*)*$/;
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'///~~0011a-é \n%') }), (text) => {
      expect(isPath(text)).toBe(grammar.test(text));
      if (!isPath(text)) return;
      expect(pathOf(stepsOf(text))).toBe(text);
      const nested = stepsOf(text).reduceRight((inner, step) => ({ [step]: inner }), 'here');
      expect(jsonpointer.resolve(text, nested)).toBe('here');
    }),
    { seed: 6901, numRuns: 1000 },
  );
});
