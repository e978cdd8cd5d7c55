// What has left or is hidden stops counting.
import { createCommunity } from '../support/community';
import { inOrder, reversed } from '../../functions/src/testing/deliveries';

let world, ana, ben, cy, di, mod, groupId, questionId, answerId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
  mod = await world.moderator();
  questionId = (await ana.questions.ask({ groupId, title: 'How?', text: 'So?' })).id;
  answerId = (await ben.questions.answer({ questionId, text: 'So' })).id;
  for (const voter of [ben, cy]) await voter.questions.vote({ questionId, value: 1 });
  await cy.questions.vote({ questionId, answerId, value: 1 });
  await ana.questions.accept({ questionId, answerId });
});

const question = () => ({ target: { type: 'question', questionId } });
const answer = () => ({ target: { type: 'answer', questionId, answerId } });
const reasonOf = async (call) => (await world.refused(call)).reason;
const board = async () =>
  (await di.points.leaderboard({ groupId })).items.map((one) => `${one.user.handle} ${one.points}`);
const contributors = async () =>
  (await di.statistics.group({ groupId })).topContributors.map(({ user }) => user.handle).sort();

test('a member who has left is on no board, until they come back', async () => {
  await world.settle();
  await ben.groups.leave({ groupId });
  expect([await board(), await contributors()]).toEqual([['ana 20'], ['ana']]);
  await ben.groups.join({ groupId });
  expect([await board(), await contributors()]).toEqual([
    ['ben 25', 'ana 20'],
    ['ana', 'ben'],
  ]);
});

test('what is hidden earns nothing, nor do the answers under it, until it is shown again', async () => {
  const after = async (action, target, order) => {
    await mod.moderation[action](target);
    await world.settle(order);
    return [await board(), await contributors()];
  };
  expect(await after('hide', question(), reversed)).toEqual([[], []]);
  expect((await di.points.reputation({ userId: ana.id })).points).toBe(0);
  await mod.moderation.hide(answer());
  expect(await after('unhide', question(), inOrder)).toEqual([['ana 20'], ['ana']]);
  expect((await after('unhide', answer(), reversed))[0]).toEqual(['ben 25', 'ana 20']);
  expect(await world.audit()).toEqual([]);
});

test('a vote that lands behind the hiding catches up, by its event or by a repair', async () => {
  const votes = await world.db.collection(`questions/${questionId}/votes`).get();
  await mod.moderation.hide(question());
  await world.settle();
  const [first, second] = votes.docs;

  await first.ref.set({ ...first.data(), alias: 'late' });
  await world.settle();
  expect(await board()).toEqual([]);

  // As the first release stores it.
  await second.ref.set(second.data());
  await world.settle();
  expect(await board()).toHaveLength(1);
  expect(await world.audit({ repair: true })).toMatchObject([{ field: 'parentHidden' }]);
  await world.settle();
  expect(await board()).toEqual([]);
});

test('what is hidden can be deleted, but not edited, answered, voted on or accepted', async () => {
  await mod.moderation.hide(answer());
  expect(
    await reasonOf(() => ben.questions.editAnswer({ questionId, answerId, text: 'New' })),
  ).toBe('answer-hidden');
  await mod.moderation.unhide(answer());
  await mod.moderation.hide(question());
  for (const call of [
    () => ana.questions.edit({ questionId, patch: { text: 'New' } }),
    () => ana.questions.answer({ questionId, text: 'New' }),
    () => ana.questions.vote({ questionId, answerId, value: 1 }),
    () => ana.questions.accept({ questionId }),
  ]) {
    expect(await reasonOf(call)).toBe('question-hidden');
  }
  await ana.questions.delete({ questionId });
  await world.settle();
  expect(await world.idsIn(`questions/${questionId}/votes`)).toEqual([]);
});

test('a hidden answer, and then a hidden question, take their votes along when deleted', async () => {
  const votes = () => world.idsIn(`questions/${questionId}/votes`);
  await mod.moderation.hide(answer());
  await world.settle();
  await ben.questions.delete({ questionId, answerId });
  await world.settle();
  expect(await votes()).toHaveLength(2);

  await mod.moderation.hide(question());
  await world.settle();
  await ana.questions.delete({ questionId });
  await world.settle();
  expect(await votes()).toEqual([]);
  expect(await world.audit()).toEqual([]);
});
