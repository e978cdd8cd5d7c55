import { chaotically } from '../../functions/src/testing/deliveries';
import { createCommunity } from '../support/community';
import { allPages } from '../support/world';

let world, ana, ben, cy, di, groupId, otherId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
  ({ id: otherId } = await cy.groups.create({ name: 'Sailors' }));
});

const ask = async (author, groupId, title, more) =>
  (await author.questions.ask({ groupId, title, text: 'How?', ...more })).id;
const titles = async (filter, viewer = di) =>
  (await allPages(viewer.questions.list, { limit: 1, ...filter })).map(({ title }) => title);
const setAccess = (access) => ana.groups.update({ groupId, patch: { access } });

test("it has all open groups' questions, by each sort and filter", async () => {
  const { id: closedId } = await di.groups.create({ name: 'Closed', access: 'approval' });
  const about = { tags: ['Rope'], difficulty: 'easy' };
  const bowline = await ask(ben, groupId, 'Bowline', about);
  await ask(di, closedId, 'Inside', about);
  await ask(cy, otherId, 'Reef', about);
  const helmet = await ask(ben, groupId, 'Helmet', { difficulty: 'hard' });
  await ana.questions.vote({ questionId: bowline, value: 1 });
  await ana.questions.vote({ questionId: helmet, value: -1 });
  await ana.questions.answer({ questionId: bowline, text: 'So' });
  await world.settle(chaotically(1));

  for (const [filter, newest, best] of [
    [{}, ['Helmet', 'Reef', 'Bowline'], ['Bowline', 'Reef', 'Helmet']],
    [{ tag: ' #ＲＯＰＥ' }, ['Reef', 'Bowline'], ['Bowline', 'Reef']],
    [{ difficulty: 'easy' }, ['Reef', 'Bowline'], ['Bowline', 'Reef']],
    [{ unanswered: true }, ['Helmet', 'Reef'], ['Reef', 'Helmet']],
  ]) {
    expect(await titles(filter)).toEqual(newest);
    expect(await titles({ ...filter, sort: 'score' })).toEqual(best);
  }
  expect(await world.refused(() => titles({ topicId: 'knots' }))).toMatchObject({
    field: 'topicId',
    message: expect.stringContaining('needs a groupId'),
  });
  expect(await world.audit()).toEqual([]);
});

test('a group that closes or is deleted leaves at once, even for its members', async () => {
  await ask(cy, otherId, 'Reef');
  for (const title of ['One', 'Two', 'Three']) await ask(ben, groupId, title, { tags: ['rope'] });
  await world.settle();

  for (const access of ['approval', 'private']) {
    await setAccess(access);
    for (const viewer of [di, ben]) expect(await titles({}, viewer)).toEqual(['Reef']);
    expect(await di.questions.list({ tag: 'rope', limit: 1 })).toEqual({ items: [], cursor: null });
  }
  await world.settle(chaotically(2));
  await ask(ben, groupId, 'Four');
  await setAccess('open');
  await world.settle(chaotically(3));
  expect(await titles()).toEqual(['Four', 'Three', 'Two', 'One', 'Reef']);
  await ana.groups.delete({ groupId });
  expect(await titles()).toEqual(['Reef']);
});

test('bans, blocks, mutes, hiding and erasure hold before any trigger', async () => {
  const hidden = await ask(ana, groupId, 'Hidden');
  await ask(ana, groupId, 'Of Ana');
  await ask(ben, groupId, 'Of Ben');
  await ask(cy, otherId, 'Of Cy');
  const mod = await world.moderator();
  await mod.moderation.hide({ target: { type: 'question', questionId: hidden } });
  expect(await titles({}, ana)).toEqual(['Of Cy', 'Of Ben', 'Of Ana']);

  await cy.groups.ban({ groupId: otherId, userId: di.id });
  await di.graph.mute({ userId: ana.id });
  expect(await titles()).toEqual(['Of Ben', 'Of Ana']);
  expect(await titles({ excludeMuted: true })).toEqual(['Of Ben']);
  await ana.graph.block({ userId: di.id });
  await ben.account.delete();
  expect(await titles()).toEqual([]);
});

test("the first release's questions are listed before a repair, and by any spelling after", async () => {
  const questionId = await ask(ben, groupId, 'Old');
  await world.db.doc(`questions/${questionId}`).update({ tags: ['ｐｉｅ', '𝐭𝐞𝐚'] });
  await world.settle();
  for (const tag of [null, 'pie', '𝐭𝐞𝐚']) expect(await titles({ tag })).toEqual(['Old']);

  await world.audit({ repair: true });
  await world.settle();
  for (const tag of ['pie', 'tea', '𝐭𝐞𝐚']) expect(await titles({ tag })).toEqual(['Old']);
  expect(await world.audit()).toEqual([]);
});

test('a page costs the same however many questions there are, open or not', async () => {
  const { id: closedId } = await cy.groups.create({ name: 'Closed', access: 'private' });
  const bills = [];
  for (let round = 0; round < 2; round++) {
    for (let n = 0; n < 6; n++) await ask(ben, groupId, 'Open');
    for (let n = 0; n < 3; n++) await ask(cy, closedId, 'Inside');
    bills.push((await world.meter(() => di.questions.list({ limit: 5 }))).reads);
  }
  expect(bills).toEqual([11, 11]);
});
