import { allPages, createWorld } from '../support/world';

test('feeds leave out what has a muted word, but not my own posts', async () => {
  const world = createWorld();
  const [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  await ana.graph.follow({ userId: ben.id });
  await ana.feeds.followTag({ tag: 'film' });
  const { id: groupId } = await ben.groups.create({ name: 'Films', access: 'open' });
  await ana.groups.join({ groupId });
  const { id: postId } = await cy.posts.create({ text: 'A spoiler' });
  await cy.posts.create({ text: '#film SPOILER' });
  await ben.reposts.set({ postId });
  await ben.likes.set({ postId });
  const mine = await ana.posts.create({ text: 'My spoiler', quoteOf: postId });
  await ben.comments.create({ postId: mine.id, text: 'Spoiler, indeed' });
  for (const place of [{}, { groupId }]) {
    await ben.posts.create({ text: 'Spóiler!', ...place });
    await ben.posts.create({ text: 'Look', quoteOf: postId, ...place });
    await ben.posts.create({ text: 'Quoting you', quoteOf: mine.id, ...place });
    await ben.posts.create({ text: 'Unspoilered', ...place });
  }
  await ana.posts.create({ text: 'My own spoiler', groupId });
  await world.settle();

  const textsIn = async (list, input) =>
    (await allPages(list, { limit: 2, ...input })).flatMap(({ post }) => post?.text ?? []).sort();
  expect(await textsIn(ana.feeds.home)).toHaveLength(8);
  await ana.notifications.muteWords({ words: ['spoiler'] });

  const kept = ['Quoting you', 'Unspoilered'];
  expect(await textsIn(ana.feeds.home)).toEqual(['My own spoiler', 'My spoiler', ...kept]);
  expect(await textsIn(ana.feeds.top)).toEqual(['My own spoiler', 'My spoiler', ...kept]);
  expect(await textsIn(ana.feeds.group, { groupId })).toEqual(['My own spoiler', ...kept]);
  expect([...new Set(await textsIn(ana.feeds.activity))]).toEqual(kept);
  expect(await textsIn(ana.feeds.profile, { userId: ben.id })).toContain('Spóiler!');
});
