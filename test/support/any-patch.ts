// Random operations. Most are well formed and lead somewhere, and the rest are as odd as can be sent.
import fc from 'fast-check';
import { anyJson } from './any-json';

const often = (usual, odd, weight = 8) => fc.oneof({ arbitrary: usual, weight }, odd);
const plainRecord = (fields, requiredKeys) =>
  fc.record(fields, { requiredKeys, noNullPrototype: true });

export const startingData = {
  rows: Array.from({ length: 8 }, (_, id) => ({ id, n: id % 3, rows: [{ id: 0 }, { id: 1 }] })),
  spare: [{ id: 8 }, { id: 9, k: 0 }],
  plain: [1, 2, 5],
  n: 0,
};

const id = fc.nat(11);
const key = often(
  id.map((value) => ({ id: value })),
  fc.nat(2).map((k) => ({ k })),
  4,
);
const element = often(key, fc.oneof(fc.nat(9), fc.constant('-')), 3);
const oddStep = fc.constantFrom(
  ...['', '-', '01', '-1', '1.5', '1e0', ' 1', '1\n', '~', '~01', 'a/b', '9'.repeat(400), '\ud800'],
  ...['__proto__', 'constructor', 'length', 'toString', 'root', -1, 2 ** 32, 2 ** 53 - 1],
  ...[{ id: null }, { id: '1' }, { length: 2 }, { '': '' }, JSON.parse('{"__proto__":null}')],
);
const array = fc.constantFrom('rows', 'rows', 'rows', 'spare', 'plain');

const steps = often(
  fc.oneof(
    { arbitrary: fc.tuple(array, element), weight: 4 },
    { arbitrary: fc.tuple(array, element, fc.constantFrom('id', 'k', 'n', 'rows')), weight: 4 },
    fc.tuple(array, element, fc.constant('rows'), element),
    fc.tuple(fc.constantFrom('n', 'spare', 'plain')),
  ),
  fc.array(fc.oneof(array, element, oddStep), { minLength: 1, maxLength: 3 }),
);

const pointerTo = (all) =>
  all.map((step) => `/${`${step}`.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

export const anyPath = fc
  .tuple(steps, fc.boolean())
  .map(([all, asText]) =>
    asText && all.every((step) => typeof step !== 'object') ? pointerTo(all) : all,
  );

const value = often(fc.oneof(id, plainRecord({ id, k: fc.nat(2) }, ['id'])), anyJson, 4);
const number = often(fc.integer({ min: -3, max: 3 }), fc.constantFrom(0.1, 1.7e308, -1.7e308));
const op = (...names) => fc.constantFrom(...names);

export const anyOperation = fc.oneof(
  {
    arbitrary: plainRecord({
      op: op('add', 'replace', 'test', 'merge', 'addIfAbsent'),
      path: anyPath,
      value,
    }),
    weight: 4,
  },
  {
    arbitrary: plainRecord({
      op: op('move', 'copy', 'moveBefore', 'moveAfter'),
      from: anyPath,
      path: anyPath,
    }),
    weight: 4,
  },
  plainRecord({ op: op('remove'), path: anyPath }),
  fc.tuple(array, id).map(([name, id]) => ({ op: 'test', path: [name, { id }, 'id'], value: id })),
  fc
    .tuple(op('upsert', 'addIfAbsent'), array, key)
    .map(([op, name, key]) => ({ op, path: [name, key], value: { ...key, n: 0 } })),
  plainRecord(
    {
      op: op('offset'),
      path: anyPath,
      value: number,
      min: fc.nat(1),
      max: fc.constantFrom(2, null),
      orFail: fc.boolean(),
    },
    ['op', 'path', 'value'],
  ),
  plainRecord(
    {
      op: op('insertSorted'),
      path: fc.tuple(array),
      value,
      by: fc.constantFrom('id', 'id', null),
      order: op('asc', 'desc'),
      cap: fc.integer({ min: 4, max: 9 }),
    },
    ['op', 'path', 'value', 'by'],
  ),
);

const junk = fc.oneof(
  anyJson,
  oddStep,
  fc.string({ unit: fc.constantFrom(...'/~01-a') }),
  fc.array(fc.oneof(anyJson, oddStep)),
);
const field = fc.constantFrom(
  'op',
  'path',
  'from',
  'value',
  'min',
  'max',
  'orFail',
  'by',
  'order',
  'cap',
  'other',
);

/** With one field left out, added or spoilt. */
export const damagedOperation = fc.oneof(
  {
    arbitrary: fc
      .tuple(anyOperation, field, fc.option(junk, { nil: undefined }))
      .map(([operation, name, spoilt]) =>
        JSON.parse(JSON.stringify({ ...operation, [name]: spoilt })),
      ),
    weight: 9,
  },
  junk,
);
