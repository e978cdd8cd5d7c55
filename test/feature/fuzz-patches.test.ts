// Patches, paths and JSON text on their whole way: through the router, into the log and back.
import fc from 'fast-check';
import { anyJson } from '../support/any-json';
import { anyOperation, anyPath, damagedOperation, startingData } from '../support/any-patch';
import { plainMerge, plainResult } from '../support/plain-patch';
import { createWorld } from '../support/world';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 15, numRuns });

/** The text of a value, perhaps cut short or with something odd put into it. */
const textOf = (arbitrary) =>
  fc
    .tuple(
      arbitrary.map((value) => JSON.stringify(value)),
      fc.nat(),
      fc.nat(1),
      fc.constantFrom(
        '',
        '',
        '',
        ' ',
        '"',
        '\\',
        '\\ud800',
        '\u0000',
        '\uFEFF',
        'e999',
        '-',
        '😀',
        '['.repeat(50_000),
      ),
    )
    .map(([text, place, removed, odd]) => {
      const at = place % text.length;
      return (text.slice(0, at) + odd + text.slice(at + removed)).toWellFormed();
    });

let world, ana, listId;
beforeEach(async () => {
  world = createWorld();
  ana = await world.person('ana');
  listId = (await ana.lists.create({ title: 'Fuzz', data: startingData })).id;
});

/** The reason of a refusal that names the field or the operation at fault, or 'ok'. */
const outcomeOf = (op, input) =>
  ana.lists[op]({ listId, jsonText: true, ...input }).then(
    () => 'ok',
    (error) => {
      if (!/^(patch|readOnly|Operation 0)\b/.test(error.message)) throw error;
      return error.details.reason;
    },
  );

async function storedData() {
  const { data } = await world.onAnotherInstance(ana).lists.get({ listId, jsonText: true });
  return JSON.parse(data);
}

test('a patch is refused with its cause, or is stored so that it replays rightly', async () => {
  const patches = fc.tuple(fc.oneof(anyOperation, damagedOperation));
  const texts = fc.oneof(
    textOf(patches),
    fc.tuple(anyOperation).map((patch) => JSON.stringify(patch)),
  );
  const outcomes = new Set();
  let data = startingData;
  for (const patch of sample(texts, 100)) {
    const outcome = await outcomeOf('patch', { patch });
    outcomes.add(outcome);
    if (outcome === 'invalid-input') continue;
    const expected = plainResult(data, JSON.parse(patch)[0]);
    expect([patch, outcome]).toEqual([patch, expected === undefined ? 'patch-failed' : 'ok']);
    if (expected !== undefined) data = expected;
  }
  expect(await storedData()).toEqual(data);
  expect([...outcomes].sort()).toEqual(['invalid-input', 'ok', 'patch-failed']);
});

test('so is a merge patch', async () => {
  const outcomes = new Set();
  let data = startingData;
  for (const patch of sample(textOf(fc.record({ a: anyJson })), 40)) {
    const outcome = await outcomeOf('merge', { patch });
    outcomes.add(outcome);
    if (outcome === 'ok') data = plainMerge(data, JSON.parse(patch));
  }
  expect(JSON.stringify(await storedData())).toBe(JSON.stringify(data));
  expect([...outcomes].sort()).toEqual(['invalid-input', 'ok']);
});

test('a read-only path is refused, or is kept as it was sent and lets other edits through', async () => {
  const ben = await world.person('ben');
  await ana.lists.share({ listId, userId: ben.id, role: 'editor' });
  const outcomes = new Set();
  for (const readOnly of sample(textOf(fc.array(anyPath, { maxLength: 5 })), 25)) {
    const outcome = await outcomeOf('protect', { readOnly });
    outcomes.add(outcome);
    if (outcome !== 'ok') continue;
    await ben.lists.merge({ listId, patch: { elsewhere: readOnly.length } });
    const list = await ben.lists.get({ listId, jsonText: true });
    expect(JSON.parse(list.readOnly)).toEqual(JSON.parse(readOnly));
  }
  expect([...outcomes].sort()).toEqual(['invalid-input', 'ok']);
});
