import { befriend, createWorld, feedTexts, handlesIn } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const to = ({ id }) => ({ userId: id });

describe('a private account', () => {
  beforeEach(async () => {
    await ana.profiles.update({ patch: { private: true } });
    await ana.posts.create({ text: 'Hello' });
  });

  test('makes a follow a request, which counts once it is approved', async () => {
    expect(await ben.graph.follow(to(ana))).toMatchObject({
      following: false,
      followRequestSent: true,
    });
    await cy.graph.follow(to(ana));
    await world.settle();
    expect(await handlesIn(ana.graph.requests)).toEqual(['cy', 'ben']);
    expect(await handlesIn(ben.graph.requests, { direction: 'sent' })).toEqual(['ana']);
    expect((await ana.profiles.get()).counts.followers).toBe(0);
    expect(await feedTexts(ben)).toEqual([]);

    expect(await ana.graph.approve(to(ben))).toMatchObject({
      followedBy: true,
      followRequestReceived: false,
    });
    await ana.graph.reject(to(cy));
    expect(await handlesIn(ana.graph.requests)).toEqual([]);
    await world.settle();
    expect(await handlesIn(ana.graph.followers, to(ana))).toEqual(['ben']);
    expect([await feedTexts(ben), await feedTexts(cy)]).toEqual([['Hello'], []]);
  });

  test('cannot approve a request that was withdrawn, and a late rejection removes no follower', async () => {
    await ben.graph.follow(to(ana));
    await ben.graph.unfollow(to(ana));
    expect(await world.refused(() => ana.graph.approve(to(ben)))).toMatchObject({
      reason: 'no-request',
    });

    await ben.graph.follow(to(ana));
    await ana.graph.approve(to(ben));
    expect(await ana.graph.reject(to(ben))).toMatchObject({ followedBy: true });
    expect(await ana.graph.removeFollower(to(ben))).toMatchObject({ followedBy: false });
    expect(await ben.graph.follow(to(ana))).toMatchObject({ following: false });
  });

  test('shows strangers its profile, but not its lists or its tags', async () => {
    await ana.posts.create({ text: '#tea' });
    await world.settle();
    expect(await cy.profiles.get(to(ana))).toMatchObject({ private: true });
    for (const list of [
      cy.graph.followers,
      cy.graph.following,
      cy.friends.list,
      cy.friends.mutual,
      cy.feeds.profile,
    ]) {
      expect(await world.refused(() => list(to(ana)))).toMatchObject({ reason: 'private-account' });
    }
    expect((await cy.posts.getTag({ tag: 'tea' })).counts.posts).toBe(0);

    await ana.profiles.update({ patch: { private: false } });
    await world.settle();
    expect((await cy.posts.getTag({ tag: 'tea' })).counts.posts).toBe(1);
  });
});

describe('a block', () => {
  test('ends follows and friendship both ways, and lifting it brings none back', async () => {
    await Promise.all([ana.graph.follow(to(ben)), ben.graph.follow(to(ana))]);
    await befriend(ana, ben);
    await world.settle();

    const ended = { following: false, followedBy: false, friends: false };
    expect(await ana.graph.block(to(ben))).toMatchObject({ ...ended, blocking: true });
    await world.settle();
    expect(await handlesIn(ana.graph.blocked)).toEqual(['ben']);
    expect(await handlesIn(ben.graph.blocked)).toEqual([]);
    expect((await ben.profiles.get()).counts).toMatchObject({
      followers: 0,
      following: 0,
      friends: 0,
    });
    expect(await ana.graph.unblock(to(ben))).toMatchObject({ ...ended, blocking: false });
  });

  test("hides each from the other in a third person's lists, before any event", async () => {
    const { id: postId } = await cy.posts.create({ text: 'Hello' });
    for (const person of [ana, ben]) {
      await person.graph.follow(to(cy));
      await cy.graph.follow(to(person));
      await befriend(person, cy);
      await person.likes.set({ postId });
      await person.reposts.set({ postId });
      await person.comments.create({ postId, text: 'Hi' });
    }
    await world.settle();
    const seenBy = async (me) => {
      const pages = await Promise.all([
        ...[me.graph.followers, me.graph.following, me.friends.list].map((list) => list(to(cy))),
        ...[me.likes.list, me.reposts.list, me.comments.list].map((list) => list({ postId })),
      ]);
      return pages.map(({ items }) =>
        items.map((item) => (item.user ?? item.author ?? item).handle).sort(),
      );
    };
    expect(await seenBy(ana)).toEqual(Array(6).fill(['ana', 'ben']));

    await ana.graph.block(to(ben));
    expect(await seenBy(ana)).toEqual(Array(6).fill(['ana']));
    expect(await seenBy(ben)).toEqual(Array(6).fill(['ben']));
  });

  test('makes the other look like nobody to every approach', async () => {
    const { id: listId } = await ben.lists.create({ title: 'List', data: 0 });
    await ana.graph.block(to(ben));
    const approaches = [
      ben.profiles.get,
      ben.graph.follow,
      ben.graph.relation,
      ben.friends.request,
      ben.feeds.profile,
      (input) => ben.messages.send({ ...input, text: 'Hi' }),
      ({ userId }) => ben.messages.createGroup({ userIds: [userId] }),
      (input) => ben.lists.share({ ...input, listId, role: 'viewer' }),
    ];
    for (const approach of approaches) {
      expect(await world.refused(() => approach(to(ana)))).toEqual(
        await world.refused(() => approach({ userId: 'nobody' })),
      );
    }
    expect((await ben.posts.create({ text: '@ana' })).mentions).toEqual([]);
  });

  test('cannot be lifted by the one who is blocked, nor raced by a follow', async () => {
    await Promise.allSettled([ben.graph.follow(to(ana)), ana.graph.block(to(ben))]);
    await ben.graph.unblock(to(ana));
    expect(await ana.graph.relation(to(ben))).toMatchObject({ blocking: true, followedBy: false });
  });
});

test('a mute hides from feeds and notifications alone, and shows in nothing that they can read', async () => {
  await Promise.all([ana.graph.follow(to(ben)), ben.graph.follow(to(ana))]);
  const { id: postId } = await ben.posts.create({ text: 'Loud' });
  await world.settle();
  const viewOfBen = async () => [
    await ben.graph.relation(to(ana)),
    await ben.profiles.get(),
    await ben.graph.followers(to(ben)),
    await ben.notifications.list(),
    (await ben.account.export()).items.filter(({ collection }) => collection === 'relations'),
  ];
  const viewOfAna = async () => [
    await feedTexts(ana),
    (await ana.feeds.activity()).items.length,
    (await ana.notifications.unread()).count,
  ];
  const before = await viewOfBen();
  expect(await viewOfAna()).toEqual([['Loud'], 2, 1]);

  await ana.graph.mute(to(ben));
  expect(await viewOfAna()).toEqual([[], 0, 0]);
  await world.settle();
  expect(await viewOfBen()).toEqual(before);
  expect(await ana.posts.get({ postId })).toMatchObject({ text: 'Loud' });
  expect(await handlesIn(ana.graph.muted)).toEqual(['ben']);

  await ana.graph.unmute(to(ben));
  await world.settle();
  expect(await viewOfAna()).toEqual([['Loud'], 2, 1]);
});
