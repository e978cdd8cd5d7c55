// Posts about groups, events and questions, which others may not be allowed to know of.
import { chaotically } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { createCommunity, soon } from '../support/community';
import { allPages } from '../support/world';

let world, ana, ben, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, di, groupId } = await createCommunity());
});

const makers = {
  group: () => ({ id: groupId }),
  event: () => ana.events.create({ groupId, title: 'Climb', startsAt: soon }),
  question: () => ana.questions.ask({ groupId, title: 'Which?', text: 'Knots' }),
};

test.each(Object.keys(makers))('a %s has a page, until its group closes', async (type) => {
  const about = { type, id: (await makers[type]()).id, name: 'Ours' };
  const { id: otherId } = await ben.groups.create({ name: 'Others' });
  const { id: postId } = await ben.posts.create({ text: 'Public', about: [about] });
  await ben.posts.create({ text: 'Inside', about: [about], groupId });
  await ben.posts.create({ text: 'Elsewhere', about: [about], groupId: otherId });
  const page = async (person) =>
    (await allPages(person.posts.list, { about, limit: 1 })).map(({ text }) => text);
  expect(await page(di)).toEqual(['Inside', 'Public']);
  expect((await di.posts.get({ postId })).about).toEqual([about]);

  await ana.groups.update({ groupId, patch: { access: 'private' } });
  expect(await page(ana)).toEqual(['Inside', 'Public']);
  expect((await ana.posts.get({ postId })).about).toEqual([about]);
  expect((await di.posts.list()).items).toMatchObject([{ id: postId, about: [] }]);
  const missing = await world.refused(() => di.posts.list({ about: { type, id: 'none' } }));
  expect(missing.reason).toBe(`${type}-not-found`);
  missing.id = about.id;
  expect(await world.refused(() => page(di))).toEqual(missing);
  expect(await world.refused(() => di.posts.create({ text: 'Hi', about: [about] }))).toEqual(
    missing,
  );

  await ana.groups.delete({ groupId });
  expect((await ana.posts.get({ postId })).about).toEqual([]);
  await world.settle(chaotically(1));
  expect(await world.audit()).toEqual([]);
});

test('the page of a group that approves its members shows outsiders only public posts', async () => {
  const about = { type: 'group', id: groupId };
  await ana.groups.update({ groupId, patch: { access: 'approval' } });
  for (const place of [groupId, groupId, null])
    await ben.posts.create({ text: 'Hi', about: [about], groupId: place });
  expect(await di.posts.list({ about, limit: 1 })).toMatchObject({
    items: [{ group: null }],
    cursor: null,
  });
});

test('a remembered result that refers to a user is erased with them', async () => {
  await ana.posts.create({ text: 'Hi', about: [{ type: 'user', id: di.id }], requestId: 'once' });
  await di.account.delete();
  await world.settle();
  expect(await world.tracesOf(di.id)).toEqual(tombstoneOf(di.id));
});
