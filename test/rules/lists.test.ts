import { serverTimestamp } from 'firebase/firestore';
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
  await ana.lists.share({ listId, userId: ben.id, role: 'viewer' });
  await ana.lists.delete({ listId });
  expect(await canFollow()).toBe(false);
});

describe('presence', () => {
  const inHours = (hours) => new Date(Date.now() + hours * 3_600_000);
  const here = (changes) => ({
    item: 'a',
    seenAt: serverTimestamp(),
    deleteAt: inHours(24),
    ...changes,
  });

  let world, ana, ben, zed, listId, presenceAs;
  beforeEach(async () => {
    let dbOf;
    ({ world, dbOf } = await createRuledWorld());
    [ana, ben, zed] = await world.people('ana', 'ben', 'zed');
    listId = (await ana.lists.create({ title: 'List', data: 0 })).id;
    await ana.lists.share({ listId, userId: ben.id, role: 'viewer' });
    presenceAs = (person) => dbOf(person).collection(`lists/${listId}/presence`);
  });

  test('a member writes and removes their own, and members read it', async () => {
    const write = (person, as = person) => isAllowed(presenceAs(person).doc(as.id).set(here()));
    expect([await write(ben), await write(ben), await write(ana, ben), await write(zed)]).toEqual([
      true,
      true,
      false,
      false,
    ]);

    const read = (person) =>
      isAllowed(presenceAs(person).orderBy('seenAt', 'desc').limit(100).get());
    expect([await read(ana), await read(zed), await read(null)]).toEqual([true, false, false]);

    const remove = (person) => isAllowed(presenceAs(person).doc(ben.id).delete());
    expect([await remove(ana), await remove(ben)]).toEqual([false, true]);
  });

  test('it holds nothing else, and cannot be made to last', async () => {
    const write = (data) => isAllowed(presenceAs(ben).doc(ben.id).set(data));
    for (const changes of [{ item: null }, { item: 'x'.repeat(200) }, { deleteAt: inHours(47) }]) {
      expect([changes, await write(here(changes))]).toEqual([changes, true]);
    }
    for (const changes of [
      { item: 'x'.repeat(201) },
      { item: { id: 'a' } },
      { extra: 1 },
      { seenAt: inHours(1) },
      { deleteAt: inHours(49) },
      { deleteAt: 0 },
    ]) {
      expect([changes, await write(here(changes))]).toEqual([changes, false]);
    }
    expect(await write({ item: 'a', seenAt: serverTimestamp() })).toBe(false);
  });

  test('it ends with the membership', async () => {
    await presenceAs(ben).doc(ben.id).set(here());
    await ben.lists.leave({ listId });
    expect(await world.idsIn(`lists/${listId}/presence`)).toEqual([]);
    expect(await isAllowed(presenceAs(ben).doc(ben.id).set(here()))).toBe(false);
  });
});
