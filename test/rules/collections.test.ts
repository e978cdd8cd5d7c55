// One real document of every collection, against its owner, a stranger and a signed-out client.
import { counterLimits, listLog, nightly } from '../../functions/src/config';
import { runNightly } from '../../functions/src/derive/audit/nightly';
import { allCollections } from '../support/collections';
import { createRuledWorld, isAllowed } from '../support/rules';
import { configure } from '../support/world';

/**
 * Who may get Ana's document, and who may list its collection. Any other collection: nobody.
 * feeds.test.ts has what her followers may read.
 */
const readers = {
  users: { get: ['owner', 'stranger'], list: [] },
  feed: { get: ['owner'], list: ['owner'] },
  posts: { get: ['owner', 'stranger'], list: [] },
  likes: { get: ['owner'], list: [] },
  members: { get: ['owner'], list: [] },
  patches: { get: ['owner'], list: ['owner'] },
  presence: { get: ['owner'], list: ['owner'] },
};

async function populate() {
  const { world, dbOf } = await createRuledWorld();
  const ana = await world.person('ana');
  const [ben, zed] = await world.people('ben', 'zed');
  await ana.graph.follow({ userId: ben.id });
  await ben.graph.follow({ userId: ana.id });
  const { id: postId } = await ana.posts.create({ text: '#tea', requestId: 'r1' });
  await ana.posts.edit({ postId, patch: { text: 'More #tea' } });
  await ana.posts.create({ text: 'Later', draft: true });
  await ana.likes.set({ postId });
  await ana.comments.create({ postId, text: 'Hi' });
  const { id: listId } = await ana.lists.create({ title: 'List', data: 0 });
  configure(listLog, { patchesPerSnapshot: 1 });
  await world.db.doc(`lists/${listId}/presence/${ana.id}`).set({ item: null });
  await ana.lists.patch({ listId, patch: [{ op: 'offset', path: '', value: 1 }] });
  await world.settle();
  await leaveWorkUndone(world, ana, postId);

  const samples = allCollections.map((collection) => ({
    name: collection.name,
    path: world.writes.findLast(
      (path) =>
        collection.contains(path) &&
        !path.startsWith(`users/${ben.id}`) &&
        !/broken|zed/.test(path),
    ),
  }));
  for (const { name, path } of samples) {
    expect([name, path && (await world.read(path))]).toEqual([name, expect.any(Object)]);
  }
  const clients = { owner: dbOf(ana), stranger: dbOf(zed), 'signed out': dbOf(null) };
  return { world, ana, samples, clients };
}

/** For the collections that are empty when all is well. */
async function leaveWorkUndone(world, ana, postId) {
  configure(counterLimits, { burst: 0 });
  configure(nightly, { readBudget: 1 });
  await ana.comments.create({ postId, text: 'Busy' });
  await world.pump.deliverEvents();
  await runNightly(world.engine, world.services);

  await world.db.doc('posts/broken').set({ authorId: '' });
  await world.pump.deliverEvents();
  expect(world.takeLogs('set aside')).toHaveLength(1);
}

async function whoMay(clients, request) {
  const allowed = [];
  for (const [who, db] of Object.entries(clients))
    if (await isAllowed(request(db))) allowed.push(who);
  return allowed;
}

test('reads', async () => {
  const { samples, clients } = await populate();

  for (const { name, path } of samples) {
    expect({
      name,
      get: await whoMay(clients, (db) => db.doc(path).get()),
      list: await whoMay(clients, (db) => db.doc(path).parent.limit(100).get()),
      tooLong: await whoMay(clients, (db) => db.doc(path).parent.limit(101).get()),
      unbounded: await whoMay(clients, (db) => db.doc(path).parent.get()),
      group: await whoMay(clients, (db) => db.collectionGroup(name).limit(10).get()),
    }).toEqual({
      name,
      get: [],
      list: [],
      ...readers[name],
      tooLong: [],
      unbounded: [],
      group: [],
    });
  }
});

// lists.test.ts has the writes that presence allows.
test('nobody writes', async () => {
  const { samples, clients } = await populate();

  for (const { name, path } of [...samples, { name: 'undeclared', path: 'anything/else' }]) {
    expect({
      name,
      create: await whoMay(clients, (db) => db.doc(path).parent.doc('new').set({ text: 'x' })),
      update: await whoMay(clients, (db) => db.doc(path).set({ text: 'x' }, { merge: true })),
      delete: await whoMay(clients, (db) => db.doc(path).delete()),
    }).toEqual({ name, create: [], update: [], delete: name === 'presence' ? ['owner'] : [] });
  }
});

test('I can read my follower count, but not write it, alone or together with a bio', async () => {
  const { ana, clients } = await populate();
  const profile = clients.owner.doc(`users/${ana.id}`);

  expect(await isAllowed(profile.update({ 'counts.followers': 99 }))).toBe(false);
  expect(await isAllowed(profile.update({ 'counts.followers': 99, bio: 'Hi' }))).toBe(false);
  expect((await profile.get()).data().counts.followers).toBe(1);
});
