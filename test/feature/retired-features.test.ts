// Features that are turned off after they have stored something.
import { liveBusily } from '../support/busy-life';
import { tombstoneOf } from '../support/collections';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld, feedTexts } from '../support/world';

/** The same database, after a deploy with these features. It keeps the others' indexes. */
function redeploy(before, features, options = { retiredFeatures: ['all'] }) {
  const world = createWorld({ projectId: before.projectId, features, ...options });
  world.clock.micros = before.clock.micros;
  return { world, ana: world.caller('ana-id'), ben: world.caller('ben-id') };
}

async function busyApp() {
  const world = createWorld();
  const [ana, ben] = await world.people('ana', 'ben');
  return { world, ana, ben, life: await liveBusily(world, ana, ben) };
}

test.each([
  [[], 'at once'],
  [['social'], 'after a repair'],
])('with only %j left on, all is still exported and erased %s', async (features, when) => {
  const before = await busyApp();
  let exported = await allPages(before.ana.account.export, { limit: 100 });
  // As the first release left it, without a list of features or anything of the later ones.
  if (features.length === 0) {
    const later = ['media', 'formulas', 'journal', 'funnelSessions'];
    for (const name of later) {
      const { docs } = await before.world.observer.collectionGroup(name).get();
      await Promise.all(docs.map(({ ref }) => ref.delete()));
    }
    exported = exported.filter(({ collection }) => !later.includes(collection));
    await before.world.observer.doc('meta/format').set({ version: 1 });
  }

  const { world, ana } = redeploy(before.world, features);
  expect(await allPages(ana.account.export, { limit: 30 })).toEqual(exported);
  if (when === 'after a repair') {
    await world.audit({ repair: true });
    await world.settle();
    const paths = (items) => items.map(({ path }) => path);
    expect(paths(await allPages(ana.account.export, { limit: 100 }))).toEqual(paths(exported));
    expect(await world.audit()).toEqual([]);
  }

  await ana.account.delete();
  await world.settle(chaotically(1));
  expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
  expect(await world.tracesOf('Sample ana')).toEqual([]);
  expect(await world.tracesOf(Buffer.from(ana.id).toString('base64url'))).toEqual([]);
  // Others' comments and likes go with the post, and messages with their conversation.
  expect(await world.tracesOf(`posts/${before.life.postId}/`)).toEqual([]);
  expect(await world.tracesOf('Between us')).toEqual([]);
});

test.each([[false], [true]])(
  'on again and repaired, all is exact (a repair in between: %s)',
  async (repairsWhileOff) => {
    const before = await busyApp();
    const { postId } = before.life.ofBen;
    const seenBy = ({ ana }) =>
      Promise.all([ana.posts.get({ postId }), ana.groups.mine(), ana.discovery.matches()]);
    const [post, groups, matches] = await seenBy(before);

    const off = redeploy(before.world, ['posts']);
    if (repairsWhileOff) await off.world.audit({ repair: true });
    await off.ben.posts.create({ text: 'Meanwhile, @ana' });
    await off.ana.posts.delete({ postId: before.life.postId });
    await off.ana.profiles.update({ patch: { displayName: 'Renamed' } });
    await off.world.settle();

    const on = redeploy(off.world, ['all']);
    expect(await on.world.audit({ repair: true })).not.toEqual([]);
    await on.world.settle();
    expect(await on.world.audit()).toEqual([]);
    expect(await seenBy(on)).toMatchObject([
      post,
      groups,
      { items: [{ id: matches.items[0].id }] },
    ]);
    expect((await feedTexts(on.ana))[0]).toBe('Meanwhile, @ana');
    expect((await on.ana.discovery.search({ query: 'meanwhile' })).items).toHaveLength(1);
    expect((await on.ana.notifications.list()).items.map(({ post }) => post?.text)).toContain(
      'Meanwhile, @ana',
    );
    const comments = (await on.ben.comments.list({ postId })).items;
    expect(comments.find(({ author }) => author.id === on.ana.id).author.displayName).toBe(
      'Renamed',
    );
    expect(await on.world.tracesOf(`posts/${before.life.postId}/`)).toEqual([]);
  },
);

test('one that never stored anything needs no index to be passed over', async () => {
  const before = createWorld();
  await before.person('ana');
  const { world, ana } = redeploy(before, [], {});
  expect(await allPages(ana.account.export)).toMatchObject([{ collection: 'users' }]);
  await ana.account.delete();
  await world.settle();
  expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
});

test('what concerns a retired feature is left out of results, and its preferences stay', async () => {
  const before = createWorld();
  const [ana, ben] = await before.people('ana', 'ben');
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  await ben.likes.set({ postId });
  const { id: commentId } = await ben.comments.create({ postId, text: 'Hi' });
  const target = { type: 'comment', postId, commentId };
  await ana.moderation.report({ target, reason: 'spam' });
  await ana.notifications.setPreferences({ reply: false });
  await before.settle();

  const off = redeploy(before, ['posts', 'notifications', 'moderation']);
  const mod = await off.world.moderator();
  expect((await off.ana.notifications.list()).items).toEqual([]);
  expect((await off.ben.posts.get({ postId })).viewer.like).toBeNull();
  expect((await mod.moderation.queue()).items).toMatchObject([{ target }]);
  expect(await off.ana.notifications.setPreferences({ quote: false })).toEqual({
    mention: true,
    quote: false,
  });

  const on = redeploy(off.world, ['all']);
  expect(await on.ana.notifications.preferences()).toMatchObject({ reply: false, quote: false });
});
