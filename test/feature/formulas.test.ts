import { formulaLimits } from '../../functions/src/features/formulas/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { allPages, befriend, configure, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const name = 'price';
const expression = 'qty > 10 ? time * 18 + qty * 1.5 : max(50, time * 20)';
const reasonOf = async (call) => (await world.refused(call)).reason;
const priceOf = (owner, inputs) => ben.formulas.evaluate({ userId: owner.id, name, inputs });

test('a formula reports its inputs, and others evaluate it', async () => {
  expect(await ana.formulas.set({ name, expression })).toEqual({
    userId: ana.id,
    name,
    expression,
    inputs: ['qty', 'time'],
    readable: false,
    updatedAt: expect.any(String),
  });
  expect(await priceOf(ana, { qty: 11, time: 2.5, unused: 1 })).toEqual({ value: 61.5 });
  expect(await priceOf(ana, { qty: 10, time: 2 })).toEqual({ value: 50 });

  await ana.formulas.set({ name, expression: '0.1 + 0.2 == 0.3' });
  expect(await ana.formulas.evaluate({ name })).toEqual({ value: true });
});

test('a mistake is refused with its place, and the earlier formula stays', async () => {
  await ana.formulas.set({ name, expression: '5' });
  expect(
    await world.refused(() => ana.formulas.set({ name, expression: 'qty\u00a0× 2\n  + ÷ 3' })),
  ).toEqual({
    code: 'invalid-argument',
    reason: 'invalid-formula',
    message: 'At line 2, character 5: A number or an input is missing before "÷".',
    field: 'expression',
    position: 12,
    length: 1,
  });
  for (const bad of [' ', '1'.padEnd(1001)]) {
    expect(await world.refused(() => ana.formulas.set({ name, expression: bad }))).toMatchObject({
      reason: 'invalid-input',
      field: 'expression',
    });
  }
  expect(await priceOf(ana)).toEqual({ value: 5 });
});

test('inputs that are missing or of the wrong kind are named', async () => {
  await ana.formulas.set({ name, expression: 'rush ? constructor * qty : 1' });
  const refusal = (inputs) => world.refused(() => priceOf(ana, inputs));
  expect(await refusal({ rush: false, qty: null })).toEqual({
    code: 'invalid-argument',
    reason: 'missing-input',
    message: 'inputs: the formula needs constructor, qty.',
    field: 'inputs.constructor',
  });
  expect((await refusal({ qty: '2' })).message).toBe('inputs.qty: must be a number, true or false');
  expect(await refusal(Object.fromEntries(times(51, (n) => [`a${n}`, 1])))).toMatchObject({
    field: 'inputs',
  });
  const odd = JSON.parse('{ "__proto__": 5, "constructor": 1.1, "QTY": 3, "rush": true }');
  expect(await priceOf(ana, odd)).toEqual({ value: 3.3 });
});

test('the text, and the place of a failure, are shown only if the owner allows it', async () => {
  const secret = '4711 / qty';
  const shownTo = async ({ formulas }) => {
    const evaluate = (qty) => formulas.evaluate({ userId: ana.id, name, inputs: { qty } });
    return {
      got: (await formulas.get({ userId: ana.id, name })).expression,
      listed: (await formulas.list({ userId: ana.id })).items[0].expression,
      failures: [
        await world.refused(() => evaluate(0)),
        await world.refused(() => evaluate(1e-29)),
      ],
    };
  };
  const code = 'invalid-argument';
  const open = {
    got: secret,
    listed: secret,
    failures: [
      { reason: 'division-by-zero', message: 'At character 6: This divides by zero.', position: 5 },
      { reason: 'number-out-of-range', position: 5 },
    ],
  };
  const vague = expect.stringMatching(/^With these inputs, \D*$/);
  const closed = {
    got: null,
    listed: null,
    failures: [
      { code, reason: 'division-by-zero', message: vague },
      { code, reason: 'number-out-of-range', message: vague },
    ],
  };

  await ana.formulas.set({ name, expression: secret });
  expect(await shownTo(ana)).toMatchObject(open);
  expect(await shownTo(ben)).toEqual(closed);

  await ana.formulas.set({ name, expression: '1', readable: true });
  await ana.formulas.set({ name, expression: secret });
  expect(await shownTo(ben)).toMatchObject(open);

  await ana.formulas.set({ name, expression: secret, readable: false });
  expect(await shownTo(ben)).toEqual(closed);
});

test('names match in any case, list in order, and can be deleted twice', async () => {
  for (const typed of ['Mowing', 'cafe\u0301', 'Dog  walk', ' dog\u00a0walk '])
    await ana.formulas.set({ name: typed, expression: '1' });
  const names = async () =>
    (await allPages(ana.formulas.list, { limit: 2 })).map((one) => one.name);
  expect(await names()).toHaveLength(3);
  expect((await ana.formulas.get({ name: 'CAFÉ' })).inputs).toEqual([]);

  await ben.formulas.delete({ name: 'mowing' });
  for (const typed of ['dog walk', 'dog walk']) await ana.formulas.delete({ name: typed });
  expect((await names()).map((one) => one.normalize())).toEqual(['café', 'Mowing']);
  expect(await reasonOf(() => ana.formulas.get({ name: 'dog walk' }))).toBe('formula-not-found');
  for (const bad of ['a/b', '..', '__proto__', '']) {
    const refusal = await world.refused(() => ana.formulas.set({ name: bad, expression: '1' }));
    expect(refusal).toMatchObject({ reason: 'invalid-input', field: 'name' });
  }
});

test('the cap holds across instances, and leaves room to replace and delete', async () => {
  configure(formulaLimits, { perUser: 2 });
  const set = (person, name) => person.formulas.set({ name, expression: '1' });
  await set(ana, 'first');
  const outcomes = await Promise.allSettled([
    set(ana, 'a'),
    set(world.onAnotherInstance(ana), 'b'),
  ]);
  expect(outcomes.flatMap(({ reason }) => reason?.details.reason ?? [])).toEqual([
    'too-many-formulas',
  ]);

  await set(ana, 'first');
  await ana.formulas.delete({ name: 'first' });
  await set(ana, 'c');
  expect((await ana.formulas.list()).items).toHaveLength(2);
});

test('a repeated request does not bring back an older text', async () => {
  const first = { name, expression: '1', requestId: 'one' };
  const result = await ana.formulas.set(first);
  await ana.formulas.set({ name, expression: '2' });
  expect([await ana.formulas.set(first), await priceOf(ana)]).toEqual([result, { value: 2 }]);
});

describe('without waiting for a trigger', () => {
  beforeEach(async () => {
    for (const { formulas } of [ana, cy])
      await formulas.set({ name, expression: '1', readable: true });
  });
  const goPrivate = () => ana.profiles.update({ patch: { private: true } });
  const suspend = () => {
    world.claims.set(cy.id, { moderator: true });
    return cy.moderation.suspend({ userId: ana.id });
  };

  test.each([
    ['her block', () => ana.graph.block({ userId: ben.id }), 'user-not-found'],
    ['his block', () => ben.graph.block({ userId: ana.id }), 'user-not-found'],
    ['a suspension', suspend, 'user-not-found'],
    ['a deletion', () => ana.account.delete(), 'user-not-found'],
    ['a private account', goPrivate, 'private-account'],
  ])('%s hides formulas, and whether there are any', async (_, hide, reason) => {
    await hide();
    const userId = ana.id;
    expect(await reasonOf(() => ben.formulas.list({ userId }))).toBe(reason);
    for (const read of [ben.formulas.get, ben.formulas.evaluate]) {
      for (const asked of [name, 'other'])
        expect(await reasonOf(() => read({ userId, name: asked }))).toBe(reason);
    }
    expect(await ben.formulas.compare({ userIds: [userId, cy.id], name })).toEqual({
      items: [{ userId: cy.id, value: 1 }],
      skipped: [{ userId, reason }],
    });
  });

  test('a private account is open to itself, its followers and its friends, muted or not', async () => {
    await ben.graph.follow({ userId: ana.id });
    await ben.graph.mute({ userId: ana.id });
    await befriend(cy, ana);
    await goPrivate();
    for (const { formulas } of [ana, ben, cy])
      expect(await formulas.evaluate({ userId: ana.id, name })).toEqual({ value: 1 });
  });
});

test('a comparison sorts the cheapest first, and says who has no price', async () => {
  const expressions = ['qty * 50', 'qty * 4.5', '1 / (qty - 2)', 'time', 'qty > 1', '99 ^ 99', '9'];
  const sellers = await world.people(...times(expressions.length, (n) => `seller${n}`));
  for (const [n, { formulas }] of sellers.entries())
    await formulas.set({ name, expression: expressions[n] });
  const ids = sellers.map(({ id }) => id);

  const userIds = [...ids.toReversed(), ids[0], ana.id, 'nobody'];
  expect(await ben.formulas.compare({ userIds, name, inputs: { qty: 2 } })).toEqual({
    items: [
      { userId: ids[6], value: 9 },
      { userId: ids[1], value: 9 },
      { userId: ids[0], value: 100 },
    ],
    skipped: [
      { userId: ids[5], reason: 'number-out-of-range' },
      { userId: ids[4], reason: 'not-a-number' },
      { userId: ids[3], reason: 'missing-input' },
      { userId: ids[2], reason: 'division-by-zero' },
      { userId: ana.id, reason: 'formula-not-found' },
      { userId: 'nobody', reason: 'user-not-found' },
    ],
  });
  expect(await ben.formulas.compare({ userIds: [], name })).toEqual({ items: [], skipped: [] });
  const tooMany = () => ben.formulas.compare({ userIds: times(101, String), name });
  expect(await world.refused(tooMany)).toMatchObject({ field: 'userIds' });
});

test('formulas are exported, and erased with the account', async () => {
  await ana.formulas.set({ name, expression: 'heron * 2', requestId: 'set' });
  await ben.formulas.set({ name, expression });
  const exported = await allPages(ana.account.export);
  expect(exported.filter(({ collection }) => collection === 'formulas')).toMatchObject([
    { data: { name, expression: 'heron * 2' } },
  ]);

  await ana.account.delete();
  await world.settle(chaotically(19));
  expect([await world.tracesOf('heron'), await world.audit()]).toEqual([[], []]);
  expect((await ben.formulas.get({ name })).expression).toBe(expression);
});

test('each operation costs what docs/formulas.md says', async () => {
  const sellers = await Promise.all(times(100, (n) => world.person(`seller${n}`)));
  await Promise.all(
    sellers.map(({ formulas }, n) => formulas.set({ name, expression: `qty * ${100 - n}` })),
  );
  const userIds = sellers.map(({ id }) => id);
  const [userId, inputs] = [ana.id, { qty: 1, time: 1 }];
  const costOf = async (work) => {
    const { reads, writes, deletes } = await world.meter(work);
    return [reads, writes + deletes];
  };
  const compare = async () => {
    const { items } = await ben.formulas.compare({ userIds, name, inputs });
    expect(items.map((item) => item.userId)).toEqual(userIds.toReversed());
  };

  expect({
    create: await costOf(() => ana.formulas.set({ name, expression })),
    replace: await costOf(() => ana.formulas.set({ name, expression })),
    get: await costOf(() => ben.formulas.get({ userId, name })),
    evaluate: await costOf(() => priceOf(ana, inputs)),
    list: await costOf(() => ben.formulas.list({ userId })),
    compare: await costOf(compare),
    delete: await costOf(() => ana.formulas.delete({ name })),
  }).toEqual({
    create: [4, 2],
    replace: [3, 2],
    get: [4, 0],
    evaluate: [4, 0],
    list: [4, 0],
    compare: [109, 0],
    delete: [2, 2],
  });
});
