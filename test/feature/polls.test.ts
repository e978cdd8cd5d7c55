import { createCommunity, day } from '../support/community';
import { reversed, threeTimes } from '../../functions/src/testing/deliveries';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const start = async (poll, more) =>
  (
    await ana.posts.create({
      text: 'When?',
      poll: { options: ['Mon', 'Tue', 'Wed'], ...poll },
      ...more,
    })
  ).id;
const totalsOf = async (postId, range) => (await di.polls.results({ postId, ...range })).totals;

test('five votes at once on a single choice count as the one that is stored', async () => {
  const postId = await start();
  await Promise.all(
    [0, 1, 0, 1, 0].map((choice) =>
      world.onAnotherInstance(ben).polls.vote({ postId, choices: [choice] }),
    ),
  );
  await world.settle(threeTimes);

  const { totals, voters, choices } = await ben.polls.results({ postId });
  expect([totals, voters]).toEqual([[0, 1, 2].map((option) => Number(option === choices[0])), 1]);
  expect((await di.posts.get({ postId })).poll).toMatchObject({ totals, voters });
});

test('a range of days counts each standing vote on the day when it was cast', async () => {
  const postId = await start({ multiple: true });
  await ben.polls.vote({ postId, choices: [2, 0, 0] });
  await cy.polls.vote({ postId, choices: [0] });
  await ana.polls.vote({ postId, choices: [0] });
  await world.settle();
  world.clock.advance(day);
  await ben.polls.vote({ postId, choices: [0, 2] });
  await cy.polls.vote({ postId, choices: [1] });
  await ana.polls.vote({ postId, choices: [] });
  await world.settle(reversed);

  expect(await totalsOf(postId)).toEqual([1, 1, 1]);
  expect(await totalsOf(postId, { to: '2030-01-01' })).toEqual([1, 0, 1]);
  expect(await totalsOf(postId, { from: '2030-01-02T10:00:00Z', to: '2999-01-01' })).toEqual([
    0, 1, 0,
  ]);
  expect(await totalsOf(postId, { from: '2031-01-01' })).toEqual([0, 0, 0]);
  expect(
    await world.refused(() => totalsOf(postId, { from: '2030-01-02', to: '2030-01-01' })),
  ).toMatchObject({ field: 'from' });

  await ana.posts.delete({ postId });
  await world.settle(reversed);
  expect(await world.tracesOf(postId)).toEqual([]);
});

test('a vote is refused when it is late, malformed or not allowed', async () => {
  const postId = await start({ closesAt: '2030-01-01T03:00:00+02:00' }, { groupId });
  const reasonFor = (person, choices, id = postId) =>
    reasonOf(() => person.polls.vote({ postId: id, choices }));
  expect([
    await reasonFor(ben, [0, 1]),
    await reasonFor(ben, [3]),
    await reasonFor(di, [0]),
  ]).toEqual(['invalid-input', 'invalid-input', 'not-member']);
  expect(await reasonFor(ben, [0], (await ana.posts.create({ text: 'Plain' })).id)).toBe('no-poll');
  expect(await reasonFor(ben, [0], await start({}, { visibility: 'private' }))).toBe(
    'post-not-found',
  );

  world.clock.advance(day / 24);
  expect([await reasonFor(ben, [0]), (await ben.polls.results({ postId })).closed]).toEqual([
    'poll-closed',
    true,
  ]);
});

test.each([
  ['poll.options', { options: ['One'] }],
  ['poll.options', { options: ['Same', ' Same'] }],
  ['poll.closesAt', { closesAt: '2029-01-01T00:00:00Z' }],
  ['poll.closesAt', { closesAt: 'tomorrow' }],
])('a poll is refused for its %s (%#)', async (field, poll) => {
  expect(await world.refused(() => start(poll))).toMatchObject({ field });
});

test('a poll or a quote needs no text, but a post needs something', async () => {
  const postId = await start({}, { text: null });
  const quote = await ben.posts.create({ text: 'Look', quoteOf: postId });
  expect(await ben.posts.edit({ postId: quote.id, patch: { text: '' } })).toMatchObject({
    text: '',
  });
  expect(await cy.posts.create({ quoteOf: postId })).toMatchObject({ quote: { text: '' } });

  const draftId = await start({}, { text: ' ', draft: true });
  const emptied = () => ana.posts.edit({ postId: draftId, patch: { poll: null } });
  expect(await world.refused(emptied)).toMatchObject({ field: 'patch.text' });
  expect(await world.refused(() => ana.posts.create({}))).toMatchObject({ field: 'text' });
});

test("a draft's poll can be changed or removed when its time has passed, a post's never", async () => {
  const closesAt = '2030-01-02T00:00:00.000Z';
  const [postId, otherId] = [
    await start({ closesAt }, { draft: true }),
    await start({ closesAt }, { draft: true }),
  ];
  const edit = (poll, id = postId) => ana.posts.edit({ postId: id, patch: { poll } });
  const fieldOf = async (call) => (await world.refused(call)).field;
  world.clock.advance(2 * day);
  expect(await fieldOf(() => ana.posts.publish({ postId }))).toBe('poll.closesAt');
  expect(await fieldOf(() => edit({ closesAt: '2030-01-02T12:00:00Z' }))).toBe(
    'patch.poll.closesAt',
  );

  await edit({ closesAt: '2030-02-01T00:00:00Z', multiple: true });
  expect((await ana.posts.publish({ postId })).poll).toMatchObject({
    options: ['Mon', 'Tue', 'Wed'],
    multiple: true,
    closesAt: '2030-02-01T00:00:00.000Z',
  });
  for (const poll of [null, { closesAt: null }])
    expect(await fieldOf(() => edit(poll))).toBe('patch.poll');

  expect((await edit(null, otherId)).poll).toBeNull();
  expect(await fieldOf(() => edit({ multiple: true }, otherId))).toBe('patch.poll.options');
  await edit({ options: ['Yes', 'No'] }, otherId);
  expect((await ana.posts.publish({ postId: otherId })).poll).toMatchObject({ closesAt: null });
});
