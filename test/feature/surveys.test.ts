import { surveyLimits } from '../../functions/src/features/polls/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { createCommunity, day } from '../support/community';
import { configure, createWorld } from '../support/world';

const poll = { options: ['Yes', 'No'] };

describe('in a group', () => {
  let world, ana, ben, cy, di, groupId, a, b, c;
  beforeEach(async () => {
    ({ world, ana, ben, cy, di, groupId } = await createCommunity());
    a = await start(ana, 'A', { poll: { ...poll, closesAt: '2030-01-01T23:00:00Z' } });
    [b, c] = [await start(ben, 'B'), await start(ana, 'C')];
    for (const postId of [a, b, c]) await add(postId);
  });

  const reasonOf = async (call) => (await world.refused(call)).reason;
  const start = async (author, text, more) =>
    (await author.posts.create({ groupId, text, poll, ...more })).id;
  const add = (postId, beforePostId, by = ana) =>
    by.polls.addToSurvey({ groupId, postId, beforePostId });
  const archive = (postId, archived = true, by = ana) =>
    by.polls.setArchived({ groupId, postId, archived });
  const remove = (postId, by = ana) => by.polls.removeFromSurvey({ groupId, postId });
  const order = async (viewer = di, archived = false) =>
    (await viewer.polls.survey({ groupId, archived })).polls.map(({ post }) => post.text).join('');

  test('admins set the order, and an archived poll comes back to its place', async () => {
    const orders = [await order()];
    for (const move of [[c, a], [c, b], [c, c], [a]]) {
      await add(...move);
      orders.push(await order());
    }
    expect(orders).toEqual(['ABC', 'CAB', 'ACB', 'ACB', 'CBA']);

    await archive(b);
    await add(await start(cy, 'D'), c);
    expect([await order(), await order(di, true)]).toEqual(['DCA', 'B']);
    await archive(b, false);
    await remove(c);
    expect([await order(), await order(di, true)]).toEqual(['DBA', '']);
    expect((await di.posts.get({ postId: c })).text).toBe('C');
  });

  test("each poll has what polls.results gives, and nobody else's choices", async () => {
    await ben.polls.vote({ postId: a, choices: [0] });
    await cy.polls.vote({ postId: a, choices: [1] });
    await cy.polls.vote({ postId: b, choices: [1] });
    await archive(c);
    await ben.polls.vote({ postId: c, choices: [1] });
    await world.settle(chaotically(1));
    world.clock.advance(day);

    const resultsOf = async (archived) =>
      (await ben.polls.survey({ groupId, archived })).polls.map(({ results }) => results);
    const shown = [...(await resultsOf(false)), ...(await resultsOf(true))];
    expect(shown).toEqual([
      { totals: [1, 1], voters: 2, choices: [0], closed: true },
      { totals: [0, 1], voters: 1, choices: [], closed: false },
      { totals: [0, 1], voters: 1, choices: [1], closed: false },
    ]);
    expect(await Promise.all([a, b, c].map((postId) => ben.polls.results({ postId })))).toEqual(
      shown,
    );
    expect(await world.audit()).toEqual([]);
  });

  test("only admins arrange it, and only with the group's own polls", async () => {
    await ana.groups.setRole({ groupId, userId: ben.id, role: 'moderator' });
    for (const call of [() => add(b, a, ben), () => archive(b, true, ben), () => remove(b, ben)])
      expect(await reasonOf(call)).toBe('role-too-low');

    const [plain, outside, draft, unplaced] = [
      await start(ana, 'Plain', { poll: null }),
      await start(ana, 'Outside', { groupId: null }),
      await start(ana, 'Draft', { draft: true }),
      await start(ana, 'Unplaced'),
    ];
    expect(await reasonOf(() => add(plain))).toBe('no-poll');
    expect(await reasonOf(() => add(draft))).toBe('post-not-found');
    expect(await world.refused(() => add(outside))).toMatchObject({ field: 'postId' });
    for (const call of [() => add(a, unplaced), () => archive(unplaced), () => remove(unplaced)])
      expect(await world.refused(call)).toMatchObject({
        reason: 'not-in-survey',
        postId: unplaced,
      });
  });

  test('a block, a hiding and a closed group hold before any trigger', async () => {
    await ben.graph.block({ userId: ana.id });
    await add(c, a);
    expect([await order(ana), await order()]).toEqual(['CA', 'CAB']);
    await archive(b);
    expect(await order(di, true)).toBe('B');

    const mod = await world.moderator();
    await mod.moderation.hide({ target: { type: 'post', postId: a } });
    expect(await order()).toBe('C');
    await ana.groups.update({ groupId, patch: { access: 'approval' } });
    expect([await reasonOf(order), await order(cy)]).toEqual(['not-member', 'C']);
  });

  test('a full survey makes room from deleted polls, and its archive counts apart', async () => {
    configure(surveyLimits, { polls: 3 });
    const [d, e] = [await start(ana, 'D'), await start(ana, 'E')];
    expect(await reasonOf(() => add(d))).toBe('survey-full');
    await archive(a);
    await add(d);
    expect(await reasonOf(() => archive(a, false))).toBe('survey-full');
    await ana.posts.delete({ postId: b });
    expect(await order()).toBe('CD');
    await add(e);
    expect(await order()).toBe('CDE');
  });

  test("two admins' changes at once both stay", async () => {
    const d = await start(ana, 'D');
    await Promise.all([add(d, a, world.onAnotherInstance(ana)), archive(b)]);
    expect([await order(), await order(di, true)]).toEqual(['DAC', 'B']);
  });

  test('a poll goes with its author, and the survey with its group', async () => {
    await ben.account.delete();
    expect(await order()).toBe('AC');
    await world.settle(chaotically(2));
    expect([await order(), await world.audit()]).toEqual(['AC', []]);
    await ana.groups.delete({ groupId });
    await world.settle(chaotically(3));
    expect(await world.idsIn(`groups/${groupId}/surveys`)).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('a poll costs one read whatever its votes, and a move one write', async () => {
    const reads = async () => (await world.meter(order)).reads;
    const ofThree = await reads();
    for (const voter of [ana, ben, cy]) await voter.polls.vote({ postId: b, choices: [0] });
    await add(await start(ana, 'D'));
    await world.settle();
    expect([ofThree, await reads()]).toEqual([13, 14]);
    // The other write is the caller's allowance.
    expect(await world.meter(() => add(c, a))).toMatchObject({ reads: 5, writes: 2 });
  });
});

test('without groups there is no survey, and no collection for one', async () => {
  const world = createWorld({ features: ['polls'] });
  const { polls } = await world.person('ana');
  const ids = { groupId: 'climbers', postId: 'poll' };
  for (const call of [
    () => polls.survey({ groupId: ids.groupId }),
    () => polls.addToSurvey(ids),
    () => polls.setArchived({ ...ids, archived: true }),
    () => polls.removeFromSurvey(ids),
  ])
    expect(await world.refused(call)).toMatchObject({ reason: 'feature-off', feature: 'groups' });
  expect(world.collections.map(({ name }) => name)).not.toContain('surveys');
});
