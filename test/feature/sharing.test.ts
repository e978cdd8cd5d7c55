// Reposts, quotes and bookmarks.
import { loadVisiblePost } from '../../functions/src/features/posts/access';
import { Store } from '../../functions/src/platform/store';
import { threeTimes } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, cy, di;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy, di] = await world.people('ana', 'ben', 'cy', 'di');
});

let postId;
beforeEach(async () => (postId = (await ana.posts.create({ text: 'Original' })).id));

const feedOf = async (person) =>
  (await allPages(person.feeds.home, { limit: 1 })).map(({ post, repostedBy }) => [
    post.text,
    repostedBy?.handle,
  ]);

test('several reposts of a post show once, also across pages', async () => {
  for (const { id } of [ana, ben, cy]) await di.graph.follow({ userId: id });
  await ben.reposts.set({ postId });
  await ben.posts.create({ text: 'Between' });
  await cy.reposts.set({ postId });
  await cy.reposts.set({ postId });
  await world.settle(threeTimes);

  expect(await feedOf(di)).toEqual([
    ['Original', 'cy'],
    ['Between', undefined],
  ]);
  expect(await cy.posts.get({ postId })).toMatchObject({
    counts: { reposts: 2 },
    viewer: { reposted: true },
  });

  await cy.reposts.clear({ postId });
  expect(await feedOf(di)).toEqual([
    ['Between', undefined],
    ['Original', 'ben'],
  ]);
});

test('a repost shows nothing of someone whom I mute', async () => {
  await di.graph.follow({ userId: ben.id });
  await ben.reposts.set({ postId });
  await world.settle();
  expect(await feedOf(di)).toEqual([['Original', 'ben']]);
  await di.graph.mute({ userId: ana.id });
  expect(await feedOf(di)).toEqual([]);
});

test('only what is public can be passed on', async () => {
  await ben.graph.follow({ userId: ana.id });
  const { id } = await ana.posts.create({ text: 'For you', visibility: 'followers' });
  await ana.profiles.update({ patch: { private: true } });

  for (const original of [id, postId]) {
    for (const share of [
      () => ben.reposts.set({ postId: original }),
      () => ben.posts.create({ text: 'Look', quoteOf: original }),
    ]) {
      expect(await world.refused(share)).toMatchObject({ reason: 'not-shareable' });
    }
  }
});

test('a quote counts, shows the post as it is now, and outlives it', async () => {
  const quote = await ben.posts.create({ text: 'Look', quoteOf: postId });
  expect(quote).toMatchObject({ quoteOf: postId, quote: { text: 'Original' } });
  await ben.posts.create({ text: 'Not yet', quoteOf: postId, draft: true });
  await ana.posts.edit({ postId, patch: { text: 'Edited' } });
  await world.settle();
  expect((await cy.posts.get({ postId: quote.id })).quote).toMatchObject({
    text: 'Edited',
    counts: { quotes: 1 },
  });

  await ana.posts.delete({ postId });
  await world.settle();
  expect(await cy.posts.get({ postId: quote.id })).toMatchObject({ text: 'Look', quote: null });
});

test('a bookmark shows to its owner alone, and goes with its post', async () => {
  await ana.graph.follow({ userId: ben.id });
  await world.settle();
  const viewOfAna = () =>
    Promise.all([
      ana.posts.get({ postId }),
      ana.notifications.list(),
      ana.feeds.activity(),
      ana.bookmarks.list(),
    ]);
  const before = await viewOfAna();

  await ben.bookmarks.set({ postId });
  await world.settle();
  expect(await viewOfAna()).toEqual(before);
  expect((await ben.bookmarks.list()).items).toMatchObject([
    { post: { id: postId, viewer: { bookmarked: true } } },
  ]);
  await ben.bookmarks.clear({ postId });
  expect((await ben.bookmarks.list()).items).toEqual([]);

  await ben.bookmarks.set({ postId });
  await ben.reposts.set({ postId });
  await ana.posts.delete({ postId });
  await world.settle();
  expect(await world.tracesOf(postId)).toEqual([]);
});

test('a made-up cursor is refused', async () => {
  for (const cursor of ['~', 'a~b~c', `a~${'x'.repeat(5000)}`]) {
    expect(await world.refused(() => di.feeds.home({ cursor }))).toMatchObject({ field: 'cursor' });
  }
});

test('a drafted quote is not published once its post may no longer be shared', async () => {
  const { id } = await ben.posts.create({ text: 'Look', quoteOf: postId, draft: true });
  await ben.graph.follow({ userId: ana.id });
  await ana.profiles.update({ patch: { private: true } });

  expect(await world.refused(() => ben.posts.publish({ postId: id }))).toMatchObject({
    reason: 'not-shareable',
  });
  expect((await ben.posts.drafts()).items).toHaveLength(1);
});

test("a quote of someone whom I mute is left out of my feed, unless it's mine", async () => {
  await cy.graph.follow({ userId: ben.id });
  for (const person of [ben, cy])
    await person.posts.create({ text: `By ${person.id}`, quoteOf: postId });
  await world.settle();
  await cy.graph.mute({ userId: ana.id });

  expect(await feedOf(cy)).toEqual([[`By ${cy.id}`, undefined]]);
});

test('a reference that names another author does not open a post', async () => {
  const store = new Store({ db: world.db });
  const load = (author) => loadVisiblePost(store, ben.id, { postId, authorId: author.id });

  expect(await load(ana)).toMatchObject({ post: { text: 'Original' } });
  expect(await load(ben)).toBeUndefined();
});
