import { createRuledWorld, isAllowed } from '../support/rules';

test("a list's patch log is open to its members, from sharing until revoking", async () => {
  const { world, dbOf } = await createRuledWorld();
  const [ana, ben] = await world.people('ana', 'ben');
  await ben.lists.create({ title: 'Another list', data: 0 });
  const { id: listId } = await ana.lists.create({ title: 'List', data: 0 });
  await ana.lists.patch({ listId, patch: [{ op: 'offset', path: '', value: 1 }] });
  const log = dbOf(ben).collection(`lists/${listId}/patches`);
  const canFollow = () =>
    isAllowed(log.where('version', '>', 0).orderBy('version').limit(20).get());

  expect(await canFollow()).toBe(false);
  await ana.lists.share({ listId, userId: ben.id, role: 'viewer' });
  expect(await canFollow()).toBe(true);
  await ana.lists.share({ listId, userId: ben.id, role: null });
  expect(await canFollow()).toBe(false);
});
