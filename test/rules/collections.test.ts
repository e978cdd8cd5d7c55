// One real document of every collection, against its owner, a stranger and a signed-out client.
import { runNightly } from '../../functions/src/derive/audit/nightly';
import { counterLimits } from '../../functions/src/derive/limits';
import { cohortSettings } from '../../functions/src/features/profiles/limits';
import { nightly } from '../../functions/src/settings';
import { liveBusily } from '../support/busy-life';
import { allCollections } from '../support/collections';
import { createRuledWorld, isAllowed } from '../support/rules';
import { reusableScene } from '../support/scene';
import { send } from '../support/uploads';
import { configure } from '../support/world';

/**
 * Who may get Ana's document, and who may list its collection. Any other collection: nobody.
 * The other files have what her followers and friends may read.
 */
const readers = {
  users: { get: ['owner', 'stranger'], list: [] },
  'users/accessCopy': { get: ['owner', 'stranger'], list: [] },
  feed: { get: ['owner'], list: ['owner'] },
  posts: { get: ['owner', 'stranger'], list: [] },
  likes: { get: ['owner'], list: [] },
  reposts: { get: ['owner'], list: [] },
  bookmarks: { get: ['owner'], list: [] },
  notifications: { get: ['owner'], list: ['owner'] },
  notificationSettings: { get: ['owner'], list: [] },
  conversations: { get: ['owner'], list: [] },
  'conversations/accessCopy': { get: ['owner'], list: [] },
  // Those of a group, where a query must name the author.
  messages: { get: ['owner'], list: [] },
  markers: { get: ['owner'], list: [] },
  typists: { get: ['owner'], list: [] },
  members: { get: ['owner'], list: [] },
  patches: { get: ['owner'], list: ['owner'] },
  presence: { get: ['owner'], list: ['owner'] },
};

const busyLife = reusableScene(async (world) => {
  configure(cohortSettings, { signUpsPerTick: 1 });
  const ana = await world.person('ana');
  const [ben, zed] = await world.people('ben', 'zed');
  const { postId } = await liveBusily(world, ana, ben);
  await world.caller('gone').account.delete();
  await world.settle();
  return { postId, userIds: [ana.id, ben.id, zed.id] };
});

async function populate() {
  const { world, dbOf } = await createRuledWorld();
  const { postId, userIds } = await busyLife(world);
  const [ana, ben, zed] = userIds.map((id) => world.caller(id));
  await leaveWorkUndone(world, ana, postId);
  await send(ana, Buffer.from('sample'));

  const isAnas = (path) =>
    !path.startsWith(`users/${ben.id}`) &&
    !path.endsWith(`members/${ben.id}`) &&
    !/broken|zed/.test(path);
  const refs = world.writes.filter(isAnas).map((path) => world.db.doc(path));
  const stored = (await world.db.getAll(...refs)).filter(({ exists }) => exists);
  const samples = allCollections.map((collection) => ({
    name:
      collection.name === 'accessCopy'
        ? `${collection.pattern.split('/')[0]}/accessCopy`
        : collection.name,
    // A suspended user's documents are for nobody, which says nothing of their collection.
    path: stored.findLast(
      ({ ref }) => collection.contains(ref.path) && !ref.path.startsWith('users/spammer-id'),
    )?.ref.path,
  }));
  expect(samples.filter(({ path }) => !path)).toEqual([]);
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
      group: await whoMay(clients, (db) =>
        db.collectionGroup(db.doc(path).parent.id).limit(10).get(),
      ),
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

test.each(['suspended', 'deleted'])('the token of a %s account reads nothing', async (fate) => {
  const { world, ana, samples, clients } = await populate();
  if (fate === 'deleted') await ana.account.delete();
  else await (await world.moderator()).moderation.suspend({ userId: ana.id });

  for (const { name, path } of samples.filter(
    (one) => !one.name.startsWith('users') && readers[one.name],
  )) {
    const doc = clients.owner.doc(path);
    const allowed = [await isAllowed(doc.get()), await isAllowed(doc.parent.limit(100).get())];
    expect([name, allowed]).toEqual([name, [false, false]]);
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
