import { notificationLimits } from '../../functions/src/features/notifications/limits';
import { times } from '../support/bulk';
import { reversed, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

let postId;
beforeEach(async () => (postId = (await ana.posts.create({ text: 'Hello' })).id));

const inboxOf = async (person) =>
  (await allPages(person.notifications.list, { limit: 2 })).map(
    ({ type, actors, count }) => `${type} ${actors.map(({ handle }) => handle)} ${count}`,
  );
const unreadOf = async (person) => (await person.notifications.unread()).count;
const someFans = (count) => world.people(...times(count, (n) => `fan${n}`));

test('each kind of action tells the right person, once, and nobody of their own', async () => {
  await ana.likes.set({ postId });
  await ben.likes.set({ postId });
  const { id: parentId } = await ben.comments.create({ postId, text: 'Hi' });
  await cy.comments.create({ postId, parentId, text: 'Yes, @ben' });
  await cy.posts.create({ text: 'Meet @ana and @cy' });
  await ben.reposts.set({ postId });
  await cy.posts.create({ text: 'Look, @ana', quoteOf: postId });
  await ben.graph.follow({ userId: ana.id });
  await cy.friends.request({ userId: ana.id });
  await world.settle(threeTimes);

  expect(await inboxOf(ana)).toEqual([
    'friend-request cy 1',
    'follow ben 1',
    'quote cy 1',
    'repost ben 1',
    'mention cy 1',
    'comment cy,ben 2',
    'like ben 1',
  ]);
  expect([await inboxOf(ben), await inboxOf(cy)]).toEqual([['reply cy 1'], []]);
  expect([await unreadOf(ana), await unreadOf(ben)]).toEqual([7, 1]);
  expect((await ben.notifications.list()).items[0]).toMatchObject({
    post: { id: postId },
    comment: { text: 'Yes, @ben' },
  });
});

test('an answered request goes, and tells the one who asked', async () => {
  await ana.profiles.update({ patch: { private: true } });
  await ben.graph.follow({ userId: ana.id });
  await cy.friends.request({ userId: ana.id });
  await world.settle();
  expect(await inboxOf(ana)).toEqual(['friend-request cy 1', 'follow-request ben 1']);

  await ana.graph.approve({ userId: ben.id });
  await ana.friends.accept({ userId: cy.id });
  await world.settle();
  expect(await Promise.all([ana, ben, cy].map(inboxOf))).toEqual([
    [],
    ['follow-accepted ana 1'],
    ['friend-accepted ana 1'],
  ]);
});

test('likes are grouped, and an undone or muted one leaves the group at once', async () => {
  const fans = await someFans(6);
  for (const fan of fans) await fan.likes.set({ postId });
  await world.settle(reversed);
  expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([['like fan5,fan4,fan3 6'], 1]);

  await fans[5].likes.clear({ postId });
  await ana.graph.mute({ userId: fans[3].id });
  expect(await inboxOf(ana)).toEqual(['like fan4,fan2,fan1 4']);

  for (const fan of fans) await fan.likes.clear({ postId });
  expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([[], 0]);
  await world.settle();
  expect(await world.idsIn(`users/${ana.id}/notifications`)).toEqual([]);
});

test('liking again, and editing around a mention, do not nag', async () => {
  for (const op of ['set', 'clear', 'set']) {
    await ben.likes[op]({ postId });
    await world.settle();
  }
  expect(await inboxOf(ana)).toEqual(['like ben 1']);

  await cy.notifications.markRead();
  await ana.posts.edit({ postId, patch: { text: 'Hello @cy' } });
  await world.settle();
  expect(await unreadOf(cy)).toBe(1);
  await cy.notifications.markRead();
  for (const text of ['Hi @cy', 'Hey @cy']) await ana.posts.edit({ postId, patch: { text } });
  await world.settle();
  expect([await inboxOf(cy), await unreadOf(cy)]).toEqual([['mention ana 1'], 0]);
});

test("someone blocked is not heard under a third person's post", async () => {
  const { id: parentId } = await cy.comments.create({ postId, text: 'Nice' });
  await ben.comments.create({ postId, parentId, text: 'Before' });
  await cy.graph.block({ userId: ben.id });
  expect(
    await world.refused(() => ben.comments.create({ postId, parentId, text: '@cy' })),
  ).toMatchObject({ reason: 'comment-not-found' });
  await ben.comments.create({ postId, text: '@cy' });
  await world.settle();

  expect([await inboxOf(cy), await unreadOf(cy)]).toEqual([[], 0]);
});

describe('reading', () => {
  test('news makes a read group unread again, and taking it back undoes that', async () => {
    await ben.likes.set({ postId });
    await world.settle();
    expect(await ana.notifications.markRead()).toEqual({ count: 0 });
    expect((await ana.notifications.list()).items).toMatchObject([{ unread: false }]);

    await cy.likes.set({ postId });
    await world.settle();
    expect(await unreadOf(ana)).toBe(1);
    await cy.likes.clear({ postId });
    await world.settle();
    expect(await unreadOf(ana)).toBe(0);
  });

  test('leaves unread what came after the page that was shown', async () => {
    await ben.likes.set({ postId });
    await world.settle();
    const [shown] = (await ana.notifications.list()).items;
    await cy.comments.create({ postId, text: 'Hi' });
    await world.settle();

    expect(await ana.notifications.markRead({ upTo: shown.updatedAt })).toEqual({ count: 1 });
    expect(await ana.notifications.markRead({ upTo: '2001-01-01T00:00:00Z' })).toEqual({
      count: 1,
    });
  });

  test('leaves unread what is still on its way', async () => {
    await ben.likes.set({ postId });
    await ana.notifications.markRead();
    await world.settle();
    expect(await unreadOf(ana)).toBe(1);
  });

  test('leaves unread, and lists first, what arrives behind newer news', async () => {
    await world.settle();
    await ben.comments.create({ postId, text: 'Hi' });
    const held = world.pump.events.splice(0);
    await cy.likes.set({ postId });
    await world.settle();
    await ana.notifications.markRead();

    await world.pump.deliver(held);
    expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([['comment ben 1', 'like cy 1'], 1]);
  });

  test("the first one's time covers all, also when its latest action was undone", async () => {
    for (const act of [ben.likes.set, ben.reposts.set, cy.likes.set, cy.likes.clear]) {
      await act({ postId });
      await world.settle();
    }
    const [first] = (await ana.notifications.list()).items;
    expect(await ana.notifications.markRead({ upTo: first.updatedAt })).toEqual({ count: 0 });
  });

  test("a muted person's flood neither counts nor buries what others did", async () => {
    configure(notificationLimits, { unreadChecked: 2, actionsChecked: 2 });
    await ana.graph.mute({ userId: ben.id });
    await cy.comments.create({ postId, text: 'Hi' });
    for (let n = 0; n < 8; n++) await ben.comments.create({ postId, text: 'Hey' });
    for (let n = 0; n < 8; n++) await ben.posts.create({ text: '@ana' });
    await world.settle();

    const { items } = await ana.notifications.list({ limit: 1 });
    expect(items).toMatchObject([{ actors: [{ id: cy.id }], count: 1 }]);
    expect(await unreadOf(ana)).toBe(1);
  });

  test('counts past the groups that it checks', async () => {
    configure(notificationLimits, { unreadChecked: 2 });
    for (let n = 0; n < 5; n++) await ben.posts.create({ text: '@ana' });
    await world.settle();
    expect(await unreadOf(ana)).toBe(5);
  });
});

test('a type that is off is neither listed nor counted', async () => {
  await ben.likes.set({ postId });
  await ben.comments.create({ postId, text: 'Hi' });
  await world.settle();
  await ana.notifications.setPreferences({ like: false });
  expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([['comment ben 1'], 1]);

  const preferences = await ana.notifications.preferences();
  expect(preferences).toMatchObject({ like: false, comment: true });
  const patch = Object.fromEntries(Object.keys(preferences).map((type) => [type, false]));
  await ana.notifications.setPreferences(patch);
  expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([[], 0]);
  expect(
    await world.refused(() => ana.notifications.setPreferences({ spam: false })),
  ).toMatchObject({ reason: 'invalid-input' });
});

test('a mention is heard of when the type that would have covered it is off', async () => {
  await ben.comments.create({ postId, text: 'Hey @ana' });
  await ben.posts.create({ text: 'See @ana', quoteOf: postId });
  await world.settle();
  expect(await inboxOf(ana)).toEqual(['quote ben 1', 'comment ben 1']);

  await ana.notifications.setPreferences({ comment: false, quote: false, mention: undefined });
  expect(await inboxOf(ana)).toEqual(['mention ben 1', 'mention ben 1']);
});

test("a viral post writes no document of its author's more than a few times", async () => {
  const fans = await someFans(40);
  await world.settle();
  const start = world.writes.length;
  for (const fan of fans) await fan.likes.set({ postId });
  await world.settle();

  const ofAna = world.writes.slice(start).filter((path) => path.includes(ana.id));
  expect(ofAna.length).toBeLessThanOrEqual(6);
  expect(await inboxOf(ana)).toEqual(['like fan39,fan38,fan37 40']);
  expect(await world.audit()).toEqual([]);
});

test("a page asks once for the viewer's marks, whatever its notifications are about", async () => {
  await ben.likes.set({ postId });
  await ben.comments.create({ postId, text: 'Hi' });
  await world.settle();

  const queried = [];
  world.traffic.on('query', ({ from }) => queried.push(from[0].collectionId));
  expect((await ana.notifications.list()).items).toHaveLength(2);
  expect(queried.filter((name) => name === 'bookmarks')).toHaveLength(1);
});
