import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld, feedTexts } from '../support/world';

let world, ana, fan, zed;
beforeEach(async () => {
  world = createWorld();
  [ana, fan, zed] = await world.people('ana', 'fan', 'zed');
  await fan.graph.follow({ userId: ana.id });
  await world.settle();
});

const reasonOf = async (call) => (await world.refused(call)).reason;

describe('history', () => {
  let postId;
  const edit = (patch) => ana.posts.edit({ postId, patch });
  const textsFor = async (person) =>
    (await allPages(person.posts.history, { postId, limit: 1 })).map(({ text }) => text);
  beforeEach(async () => ({ id: postId } = await ana.posts.create({ text: 'Open #one' })));

  test('has each version with its time, and none for an edit that changed nothing', async () => {
    const { createdAt } = await ana.posts.get({ postId });
    expect(await textsFor(zed)).toEqual(['Open #one']);
    const { editedAt } = await edit({ text: '#two' });
    await edit({ text: '#two' });

    expect(await zed.posts.history({ postId })).toMatchObject({
      cursor: null,
      items: [
        { version: 1, tags: ['two'], createdAt: editedAt },
        { version: 0, tags: ['one'], createdAt },
      ],
    });
  });

  test('shows each version to those who may see it, in order even if a clock runs behind', async () => {
    await edit({ text: 'Secret', visibility: 'private' });
    world.clock.advance(-60_000);
    await edit({ text: 'For fans', visibility: 'followers' });
    await edit({ text: 'Open again', visibility: 'public' });

    expect(await textsFor(ana)).toEqual(['Open again', 'For fans', 'Secret', 'Open #one']);
    expect(await textsFor(fan)).toEqual(['Open again', 'For fans', 'Open #one']);
    await fan.graph.unfollow({ userId: ana.id });
    expect(await textsFor(fan)).toEqual(['Open again', 'Open #one']);
  });

  test('is hidden with its post, and deleted with it', async () => {
    await edit({ text: 'Second', visibility: 'followers' });
    expect(await reasonOf(() => textsFor(zed))).toBe('post-not-found');
    await ana.posts.delete({ postId });
    expect(await reasonOf(() => textsFor(ana))).toBe('post-not-found');
    await world.settle(chaotically(1));
    expect(await world.tracesOf(postId)).toEqual([]);
  });
});

describe('a draft', () => {
  let draft, postId;
  beforeEach(async () => {
    draft = await ana.posts.create({ text: 'Soon #tea', draft: true });
    postId = draft.id;
  });

  const reach = async () => {
    await world.settle();
    return {
      feeds: [await feedTexts(ana), await feedTexts(fan)],
      listed: (await ana.posts.list({ authorId: ana.id })).items.length,
      posts: (await ana.profiles.get()).counts.posts,
      tagged: (await ana.posts.getTag({ tag: 'tea' })).counts.posts,
      drafts: (await ana.posts.drafts()).items.length,
    };
  };

  test('reaches no feed, count or index until it is published, and then as a new post', async () => {
    expect(draft).toMatchObject({ draft: true, tags: ['tea'], author: { handle: 'ana' } });
    expect([await ana.posts.get({ postId }), ...(await ana.posts.drafts()).items]).toEqual([
      draft,
      draft,
    ]);
    await ana.posts.edit({ postId, patch: { text: 'Now #tea' }, ifVersion: 0 });
    expect(await reach()).toEqual({ feeds: [[], []], listed: 0, posts: 0, tagged: 0, drafts: 1 });

    await ana.posts.create({ text: 'Meanwhile' });
    expect(await reasonOf(() => ana.posts.publish({ postId, ifVersion: 0 }))).toBe('stale-version');
    const published = await ana.posts.publish({ postId });
    expect(published).toMatchObject({ id: postId, draft: false, version: 2, editedAt: null });
    const feed = ['Now #tea', 'Meanwhile'];
    expect(await reach()).toEqual({
      feeds: [feed, feed],
      listed: 2,
      posts: 2,
      tagged: 1,
      drafts: 0,
    });
    expect((await ana.posts.history({ postId })).items).toMatchObject([{ text: 'Now #tea' }]);
  });

  test('is published once, however many ask at once', async () => {
    const results = await Promise.all(
      [ana, world.onAnotherInstance(ana)].map(({ posts }) => posts.publish({ postId })),
    );
    expect(results[1]).toEqual(results[0]);
    expect((await reach()).posts).toBe(1);
  });

  test('is nothing to others, and takes no likes or comments', async () => {
    for (const call of [
      () => fan.posts.get({ postId }),
      () => fan.posts.edit({ postId, patch: { text: 'Mine' } }),
      () => fan.posts.publish({ postId }),
      () => fan.posts.delete({ postId }),
      () => ana.likes.set({ postId }),
      () => ana.comments.create({ postId, text: 'Hi' }),
    ]) {
      expect(await reasonOf(call)).toBe('post-not-found');
    }
    expect((await fan.posts.drafts()).items).toEqual([]);
  });

  test('is not published by a patch, and can be deleted', async () => {
    expect(
      await world.refused(() => ana.posts.edit({ postId, patch: { draft: false } })),
    ).toMatchObject({ field: 'patch.draft' });
    expect(await ana.posts.delete({ postId })).toEqual(draft);
    expect(await world.tracesOf(postId)).toEqual([]);
  });
});
