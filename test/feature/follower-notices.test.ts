import {
  actionsFrom,
  activityType,
  defineFeature,
  notificationType,
  posts,
} from '../../functions/src/server';
import { chaotically, reversed } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { createWorld } from '../support/world';

const type = 'app-news';
const featureFor = (to) =>
  defineFeature(
    {},
    {
      offers: [
        activityType(type),
        notificationType(type, { to, push: 'has news' }),
        actionsFrom(posts, ({ authorId, text, createdAt }, { postId }) => {
          const about = {
            post: text.includes('without') ? undefined : { postId, authorId },
            metadata: { postId },
            notices: [{ type, about: '' }],
          };
          return text.startsWith('News')
            ? [{ id: `news-${postId}`, type, actorId: authorId, createdAt, ...about }]
            : [];
        }),
      ],
    },
  );

let world, ana, ben, cy, di;
beforeEach(async () => {
  world = createWorld({ own: { news: featureFor('followers') }, pageSize: 2 });
  [ana, ben, cy, di] = await world.people('ana', 'ben', 'cy', 'di');
  for (const fan of [ben, cy]) await fan.graph.follow({ userId: ana.id });
  await ana.graph.follow({ userId: di.id });
});

const announce = async (who = ana, more = {}) =>
  (await who.posts.create({ text: 'News', ...more })).id;
const newsOf = async (who) =>
  (await who.notifications.list()).items.filter((one) => one.type === type);
const countsOf = (...people) =>
  Promise.all(people.map(async (who) => (await newsOf(who))[0]?.count ?? 0));

test.each([
  ['reversed', reversed],
  ['chaotic', chaotically(5, { atOnce: 3 })],
])('those who followed then get it once, grouped, under %s delivery', async (_, delivery) => {
  await ben.push.register({ token: 'phone' });
  await ben.graph.follow({ userId: cy.id });
  await announce();
  const postId = await announce(cy);
  await di.graph.follow({ userId: ana.id });
  await world.as(ana.id, { silent: true }).posts.create({ text: 'News' });
  await world.settle(delivery);

  expect(await countsOf(ana, ben, cy, di)).toEqual([0, 2, 1, 0]);
  expect(await newsOf(ben)).toMatchObject([
    {
      actors: [{ id: cy.id }, { id: ana.id }],
      post: { id: postId },
      metadata: { postId },
      unread: true,
    },
  ]);
  expect([await ben.notifications.unread(), await ben.notifications.markRead()]).toEqual([
    { count: 1 },
    { count: 0 },
  ]);
  expect(world.pushes).toMatchObject([{ body: 'has news', data: { type } }]);
  expect((await ben.feeds.activity({ types: [type] })).items).toHaveLength(3);
  expect(await world.audit()).toEqual([]);
});

test.each([
  ['a block', () => ana.graph.block({ userId: ben.id })],
  ['a mute', () => ben.graph.mute({ userId: ana.id })],
  ['a preference', () => ben.notifications.setPreferences({ [type]: false })],
  ['a narrower post', (postId) => ana.posts.edit({ postId, patch: { visibility: 'friends' } })],
  ['an edit that undoes it', (postId) => ana.posts.edit({ postId, patch: { text: 'Nothing' } })],
])('%s hides it at once', async (_, change) => {
  const postId = await announce();
  await world.settle();
  expect(await countsOf(ben)).toEqual([1]);
  await change(postId);
  expect([await countsOf(ben), await ben.notifications.unread()]).toEqual([[0], { count: 0 }]);
});

test("it goes with its post, and with a follower's account", async () => {
  const [first] = [await announce(), await announce()];
  await world.settle();
  await ana.posts.delete({ postId: first });
  await cy.account.delete();
  await world.settle(chaotically(6));

  expect([await countsOf(ben), (await world.idsIn('followerNotices')).length]).toEqual([[1], 1]);
  expect([await world.tracesOf(cy.id), await world.audit()]).toEqual([tombstoneOf(cy.id), []]);
});

test('a silent edit tells nobody, and takes back nothing that was told', async () => {
  const { id: postId } = await ana.posts.create({ text: 'Hi @ben' });
  await world.as(ana.id, { silent: true }).posts.edit({ postId, patch: { text: 'News, @ben' } });
  await world.settle();
  expect((await ben.notifications.list()).items).toMatchObject([{ type: 'mention' }]);
});

test('a former follower of a private account no longer sees it', async () => {
  await ana.profiles.update({ patch: { private: true } });
  await announce(ana, { text: 'News without a post' });
  await world.settle();
  await ana.graph.removeFollower({ userId: ben.id });
  expect(await countsOf(ben, cy)).toEqual([0, 1]);
});

test('a notice for nobody is reported', async () => {
  const other = createWorld({ own: { news: featureFor(undefined) } });
  await announce(await other.person('ana'));
  await other.settle();
  expect(other.takeLogs('set aside')[0].cause).toMatch(
    /needs a userId, or its type needs to: 'followers'/,
  );
});
