// Every world checks its own queries when it closes. This shows that the check can fail.
import { runNightly } from '../../functions/src/derive/audit/nightly';
import { feedLimits } from '../../functions/src/derive/limits';
import { liveBusily } from '../support/busy-life';
import { allCollections } from '../support/collections';
import { declaredIndexes, flattenIndexes, missingIndexes } from '../support/index-check';
import { configure, createWorld } from '../support/world';

async function runEveryQuery(world) {
  const [ana, ben] = await world.people('ana', 'ben');
  const { id: postId } = await ana.posts.create({ text: '#tea' });
  const { id: parentId } = await ben.comments.create({ postId, text: 'Hi' });
  const { id: listId } = await ana.lists.create({ title: 'List', data: 1 });
  await ben.graph.follow({ userId: ana.id });
  await ana.profiles.rename({ handle: 'anna' });
  await world.settle();

  for (const authorId of [ana.id, null]) {
    for (const tag of ['tea', null]) await ben.posts.list({ authorId, tag });
  }
  await ben.feeds.home();
  // Only a page by several people asks about them at once.
  const eve = await world.person('eve');
  await ben.graph.follow({ userId: eve.id });
  await eve.posts.create({ text: '#tea' });
  await world.settle();
  await ben.feeds.home();
  await ben.feeds.top({ limit: 1 });
  await ben.posts.list({ tag: 'tea' });
  await ben.graph.followers({ userId: ana.id });
  await ben.graph.following({ userId: ana.id });
  await ben.likes.list({ postId });
  await ben.likes.mine();
  for (const sort of ['oldest', 'newest', 'top']) {
    await ben.comments.list({ postId, sort });
    await ben.comments.list({ postId, parentId, sort });
  }
  await ana.lists.share({ listId, userId: ben.id, role: 'viewer' });
  await ben.lists.get({ listId });
  await ben.lists.mine();
  await ben.lists.members({ listId });
  await ben.posts.history({ postId });
  await ben.posts.drafts();
  await ben.posts.scheduled();
  await ben.posts.pinned();
  // As the client's listener does.
  await world.db.collection(`lists/${listId}/presence`).orderBy('seenAt', 'desc').limit(1).get();

  await runInboxQueries(world);

  // A dormant reader's feed comes from the outboxes.
  world.clock.advance(2 * feedLimits.dormantAfterMs);
  await runNightly(world.engine, world.services, { grace: world.settle });
  await world.settle();
  await ben.feeds.home();
  configure(feedLimits, { broadcastAbove: 0 });
  await ana.posts.create({ text: 'Broadcast' });
  await world.settle();

  await ben.graph.unfollow({ userId: ana.id });
  await ana.posts.delete({ postId });
  await world.settle();
}

async function runInboxQueries(world) {
  const [cy, di] = await world.people('cy', 'di');
  const { conversationId, postId, community } = await liveBusily(world, cy, di);
  const mod = await world.moderator();
  await di.reposts.list({ postId });
  await di.bookmarks.list();
  await di.notifications.list();
  await di.messages.conversations();
  await di.messages.conversations({ archived: true });
  const { items: sent } = await di.messages.list({ conversationId });
  const messageId = sent.find(({ author }) => author.id === di.id).id;
  await di.messages.delete({ conversationId, messageId });
  await mod.moderation.reports({ caseId: (await mod.moderation.queue()).items[0].id });
  await mod.moderation.log();
  // As listeners do.
  for (const query of [
    world.db.collection(`users/${di.id}/notifications`).orderBy('updatedAt', 'desc'),
    world.db.collection(`conversations/${conversationId}/messages`).orderBy('createdAt', 'desc'),
    world.db
      .collectionGroup('inboxStates')
      .where('userId', '==', di.id)
      .orderBy('changedAt', 'desc'),
    world.db
      .collection(`conversations/${conversationId}/messageReactions`)
      .where('messageId', '==', messageId)
      .where('userId', '==', di.id),
    world.db.collectionGroup('markers').where('userId', '==', di.id).orderBy('readAt', 'desc'),
  ]) {
    await query.limit(1).get();
  }
  await runCommunityQueries(world, cy, community);
  await runDiscoveryQueries(world, cy);
  await runLogQueries(world, cy, community);
  await cy.account.delete();
  await world.settle();
  await di.groups.delete({ groupId: community.groupId });
  await world.settle();
}

async function runCommunityQueries(
  world,
  owner,
  { groupId, topicId, roleId, questionId, eventId, pollId },
) {
  const { groups, feeds, topics, questions, polls, events, points, statistics } = owner;
  for (const role of ['owner', null]) await groups.members({ groupId, role });
  for (const role of ['owner', null]) await groups.members({ groupId, role, roleId });
  for (const filter of [{}, { tag: 'rope' }, { difficulty: 'easy' }, { unanswered: true }])
    for (const sort of ['newest', 'score']) await questions.list({ ...filter, sort });
  await groups.mine();
  await feeds.group({ groupId });
  for (const sort of ['newest', 'score']) await questions.list({ groupId, sort });
  await questions.answers({ questionId });
  await questions.linking({ url: 'https://example.com/knots' });
  await expect(topics.delete({ groupId, topicId })).rejects.toThrow('subtopics or questions');
  const { id: parentId } = await topics.create({ groupId, names: { en: 'Skills' } });
  await topics.move({ groupId, topicId, parentId });
  await polls.results({ postId: pollId, from: '2030-01-01' });
  await events.attendees({ eventId });
  await events.upcoming({ includeOngoing: true });
  await events.list({ groupId, includeOngoing: true });
  world.phones.set(owner.id, '+16505550199');
  await events.claim();
  await points.balances();
  for (const currency of ['coins', 'reputation']) await points.ledger({ currency });
  await statistics.group({ groupId });
  await world.settle();
}

async function runDiscoveryQueries(world, { discovery }) {
  const { vocabulary } = await world.admin();
  const circle = { location: { latitude: 0, longitude: 0 }, radiusKm: 1 };
  for (const complete of [discovery.people, discovery.tags]) await complete({ prefix: 't' });
  await discovery.search({ query: 'more tea' });
  await discovery.groups();
  await discovery.groups({ prefix: 'c' });
  await discovery.facets();
  await discovery.trendingTags();
  await discovery.trendingPosts();
  await discovery.nearbyPosts(circle);
  await discovery.nearbyEvents(circle);
  for (const facet of ['city', null]) await vocabulary.values({ facet });
  await vocabulary.synonyms();
}

async function runLogQueries(world, { journal }, { groupId }) {
  const [day, timeZone] = ['2030-01-01', 'UTC'];
  await journal.totals({ from: day, to: day, timeZone });
  await journal.group({ groupId, day, timeZone });
  const { funnels } = await world.admin('analyst');
  for (const funnel of [{ steps: ['open'] }, { funnel: 'first-post' }]) await funnels.count(funnel);
}

test('each declared index is needed, and removing it is noticed', async () => {
  const world = createWorld();
  await runEveryQuery(world);
  const needed = await world.neededIndexes();
  const declared = flattenIndexes(declaredIndexes);

  expect(missingIndexes(needed, declared)).toEqual([]);
  const unnoticed = declared.filter(
    (_, at) => missingIndexes(needed, declared.toSpliced(at, 1)).length === 0,
  );
  expect(unnoticed).toEqual([]);
});

test('only a few small collections keep their automatic indexes', () => {
  const exempt = declaredIndexes.fieldOverrides
    .filter(({ fieldPath }) => fieldPath === '*')
    .map(({ collectionGroup }) => collectionGroup);
  const others = allCollections.map(({ name }) => name).filter((name) => !exempt.includes(name));
  expect(others.sort()).toEqual([
    'audit',
    'checkpoints',
    'facetValues',
    'handles',
    'members',
    'messageSettings',
    'meta',
    'scores',
    'signUps',
    'surveys',
    'synonyms',
    'topicActivity',
    'topicCounts',
    'wallets',
  ]);
});
