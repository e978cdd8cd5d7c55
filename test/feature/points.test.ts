import { times } from '../support/bulk';
import { createCommunity, day, outcomeOf } from '../support/community';
import { reversed, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages } from '../support/world';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const currency = 'coins';
const balanceOf = async (person, name = currency) =>
  (await person.points.balance({ currency: name })).balance;
const linesOf = async (person, name = currency) =>
  (await allPages(person.points.ledger, { currency: name, limit: 5 })).map(({ amount }) => amount);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const grant = ({ id }, amount, more) => {
  world.claims.set(di.id, { moderator: true });
  return di.points.grant({ userId: id, currency, amount, ...more });
};

test('concurrent transfers conserve the total, never overdraw, and match the ledgers', async () => {
  const people = [ana, ben, cy];
  for (const person of people) await grant(person, 10);
  const instances = [world.newInstance(), world.newInstance()];
  const outcomes = await Promise.all(
    times(36, (n) => {
      const [from, to] = [people[n % 3], people[(n + 1 + ((n >> 2) % 2)) % 3]];
      const amount = from === ana ? 9 : 1 + (n % 4);
      return outcomeOf(instances[n % 2](from).points.transfer({ userId: to.id, currency, amount }));
    }),
  );

  const balances = await Promise.all(people.map((person) => balanceOf(person)));
  const lines = await Promise.all(people.map((person) => linesOf(person)));
  expect(new Set(outcomes)).toEqual(new Set(['ok', 'insufficient-points']));
  expect([sum(balances), Math.min(...balances) >= 0, lines.map(sum)]).toEqual([30, true, balances]);
  expect(lines.flat()).toHaveLength(3 + 2 * outcomes.filter((one) => one === 'ok').length);
});

test('a resent transfer pays once, and currencies stay apart', async () => {
  await grant(ana, 10);
  await grant(ana, 1, { currency: 'gems' });
  const payment = { userId: ben.id, currency, amount: 4, note: 'Thanks', requestId: 'pay' };
  for (let n = 0; n < 2; n++)
    expect(await ana.points.transfer(payment)).toEqual({ currency, balance: 6 });

  expect((await ana.points.balances()).items).toEqual([
    { currency, balance: 6 },
    { currency: 'gems', balance: 1 },
  ]);
  const ledgerOfBen = async () => (await ben.points.ledger({ currency })).items;
  expect(await ledgerOfBen()).toMatchObject([{ amount: 4, user: { id: ana.id }, note: 'Thanks' }]);
  await ben.graph.block({ userId: ana.id });
  expect(await ledgerOfBen()).toMatchObject([{ amount: 4, user: null, note: '' }]);
  const lines = (await allPages(ben.account.export)).filter(
    ({ collection }) => collection === 'ledger',
  );
  expect(lines).toMatchObject([{ data: { otherId: null, note: '' } }]);
  expect((await di.moderation.log()).items).toMatchObject([
    { action: 'grant', note: '1 gems' },
    { moderator: { id: di.id } },
  ]);
});

test('bad payments are refused', async () => {
  await grant(ana, 5);
  const pay = (input) =>
    reasonOf(() => ana.points.transfer({ userId: ben.id, currency, amount: 1, ...input }));
  for (const input of [
    { amount: 0 },
    { amount: -1 },
    { amount: 0.5 },
    { currency: 'a/b' },
    { currency: 'reputation' },
  ]) {
    expect(await pay(input)).toBe('invalid-input');
  }
  expect([await pay({ userId: ana.id }), await pay({ userId: 'nobody' })]).toEqual([
    'self-relation',
    'user-not-found',
  ]);
  expect(await reasonOf(() => grant(ana, -6))).toBe('insufficient-points');
  expect(await reasonOf(() => ana.points.grant({ userId: ana.id, currency, amount: 1 }))).toBe(
    'not-moderator',
  );
});

test.each([
  ['wrong', (wallet) => wallet.update({ balance: 99 })],
  ['missing', (wallet) => wallet.delete()],
])('the audit mends a %s balance from the ledger', async (kind, damage) => {
  for (const amount of [10, -3]) await grant(ana, amount);
  await world.settle();
  const path = `users/${ana.id}/wallets/${currency}`;
  await damage(world.observer.doc(path));

  expect((await world.audit({ repair: true }))[0]).toMatchObject({ kind, path });
  expect([await balanceOf(ana), await world.audit()]).toEqual([7, []]);
});

test('reputation follows votes and acceptances, on all boards, and is taken back with them', async () => {
  const { id: questionId } = await ana.questions.ask({ groupId, title: 'How?', text: 'So?' });
  const { id: answerId } = await ben.questions.answer({ questionId, text: 'So' });
  await ben.questions.vote({ questionId, value: -1 });
  await cy.questions.vote({ questionId, answerId, value: 1 });
  world.clock.advance(7 * day);
  await ana.questions.accept({ questionId, answerId });
  await world.settle(threeTimes);
  const board = async (input) =>
    (await allPages(di.points.leaderboard, { groupId, limit: 1, ...input })).map(
      ({ user, points }) => `${user.handle} ${points}`,
    );

  expect([await balanceOf(ben, 'reputation'), await linesOf(ben, 'reputation')]).toEqual([
    25,
    [15, 10],
  ]);
  expect(await board()).toEqual(['ben 25', 'ana -2']);
  expect(await board({ period: 'week' })).toEqual(['ben 15']);
  // 2030 starts on a Tuesday, and its first Sunday is the 6th.
  expect(await board({ period: 'week', day: '2030-01-06' })).toEqual(['ben 10', 'ana -2']);

  const { id: own } = await ana.questions.answer({ questionId, text: 'Mine' });
  await ana.questions.accept({ questionId, answerId: own });
  await ben.questions.vote({ questionId, value: 0 });
  await world.settle(reversed);
  expect(await board()).toEqual(['ben 10']);
  await ana.questions.delete({ questionId });
  await world.settle(reversed);
  expect([await board(), (await di.points.reputation({ userId: ben.id })).points]).toEqual([[], 0]);
});

test('the id of a line of reputation does not follow from who voted', async () => {
  const { id: questionId } = await ana.questions.ask({ groupId, title: 'How?', text: 'So?' });
  const ids = [];
  for (const value of [1, 0, 1]) {
    await ben.questions.vote({ questionId, value });
    await world.settle();
    ids.push(...(await ana.points.ledger({ currency: 'reputation' })).items.map(({ id }) => id));
  }
  expect(new Set(ids).size).toBe(2);
});
