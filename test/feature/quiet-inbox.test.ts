import { notificationLimits } from '../../functions/src/features/notifications/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { configure, createWorld } from '../support/world';

let world, ana, ben, cy, postId;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  postId = (await ana.posts.create({ text: 'No spoilers' })).id;
});

const itemsOf = async (person) => (await person.notifications.list()).items;
const inboxOf = async (person) =>
  (await itemsOf(person)).map(({ type, count }) => `${type} ${count}`).sort();
const unreadOf = async (person) => (await person.notifications.unread()).count;
const unreadTypes = async () =>
  (await itemsOf(ana)).flatMap(({ type, unread }) => (unread ? type : [])).sort();
const idOf = async (wanted) => (await itemsOf(ana)).find(({ type }) => type === wanted).id;

describe('muted words', () => {
  test('leave out what others wrote with one, at once and until they are unmuted', async () => {
    await ben.likes.set({ postId });
    await ben.comments.create({ postId, text: 'SPOILERS ahead' });
    await cy.comments.create({ postId, text: 'Unspoilered' });
    await cy.posts.create({ text: 'Hi @ana', warning: 'Spöilers' });
    await world.settle(chaotically(1));
    expect(await inboxOf(ana)).toEqual(['comment 2', 'like 1', 'mention 1']);

    await ana.notifications.muteWords({ words: ['spoilers'] });
    expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([['comment 1', 'like 1'], 2]);

    await ana.notifications.muteWords({ words: [] });
    expect(await inboxOf(ana)).toEqual(['comment 2', 'like 1', 'mention 1']);
  });

  test('count in the post that a notification shows, and in what that quotes', async () => {
    const { id } = await ben.posts.create({ text: 'The finale' });
    await cy.posts.create({ text: 'Look, @ana', quoteOf: id });
    await cy.comments.create({ postId: id, text: 'See, @ana' });
    await world.settle();
    expect(await inboxOf(ana)).toEqual(['mention 1', 'mention 1']);
    await ana.notifications.muteWords({ words: ['finale'] });
    expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([[], 0]);
  });

  test('are taken as pasted, and one that can match nothing is refused', async () => {
    const words = [' Café ', 'cafe', '#Finale', ''];
    const kept = ['Café', '#Finale'];
    expect(await ana.notifications.muteWords({ words })).toEqual({ words: kept });
    await expect(ana.notifications.muteWords({ words: ['fine', '?!'] })).rejects.toThrow(
      /must be a word/,
    );
    expect(await ana.notifications.mutes()).toEqual({ words: kept, postIds: [] });
    expect(await ben.notifications.mutes()).toEqual({ words: [], postIds: [] });
  });
});

describe('a muted thread', () => {
  test('is not listed or counted, and others are', async () => {
    const { id: parentId } = await ana.comments.create({ postId, text: 'First' });
    expect(await ana.notifications.muteThread({ postId })).toEqual({ postId, muted: true });
    await ben.likes.set({ postId });
    await ben.comments.create({ postId, parentId, text: 'Yes, @ana and @cy' });
    await ben.graph.follow({ userId: ana.id });
    await world.settle(chaotically(2));
    expect([await inboxOf(ana), await unreadOf(ana)]).toEqual([['follow 1'], 1]);
    expect(await inboxOf(cy)).toEqual(['mention 1']);
    expect((await ana.notifications.mutes()).postIds).toEqual([postId]);

    await ana.notifications.unmuteThread({ postId });
    expect(await inboxOf(ana)).toEqual(['follow 1', 'like 1', 'reply 1']);
  });

  test('costs the unread count no more when it is busy', async () => {
    await ana.notifications.muteThread({ postId });
    const readsAfter = async (fans) => {
      for (const fan of fans) await fan.likes.set({ postId });
      await world.settle();
      return (await world.meter(() => unreadOf(ana))).reads;
    };
    const few = await readsAfter([ben, cy]);
    expect(await readsAfter(await world.people(...times(6, (n) => `fan${n}`)))).toBe(few);
  });

  test('must be one that I may see, and the oldest makes room', async () => {
    configure(notificationLimits, { mutedThreads: 1 });
    const hidden = await ben.posts.create({ text: 'Mine', visibility: 'private' });
    await expect(ana.notifications.muteThread({ postId: hidden.id })).rejects.toMatchObject({
      details: { reason: 'post-not-found' },
    });
    await ben.notifications.muteThread({ postId });
    await ben.notifications.muteThread({ postId: hidden.id });
    expect((await ben.notifications.mutes()).postIds).toEqual([hidden.id]);
  });
});

test('neither a muted word nor a muted thread is pushed, nor any text under a warning', async () => {
  await ana.push.register({ token: 'sample-token' });
  await ana.notifications.muteWords({ words: ['finale'] });
  await ana.notifications.muteThread({ postId });
  await ben.likes.set({ postId });
  await ben.posts.create({ text: 'The finale, @ana' });
  await cy.posts.create({ text: 'The butler did it, @ana', warning: 'Ending' });
  await world.settle(chaotically(3));
  expect(world.pushes).toHaveLength(1);
  expect(JSON.stringify(world.pushes)).toContain('mentioned you');
  expect(JSON.stringify(world.pushes)).not.toMatch(/butler|Ending/);
});

describe('one notification', () => {
  beforeEach(async () => {
    for (const act of [
      () => ben.graph.follow({ userId: ana.id }),
      () => ben.likes.set({ postId }),
      () => ben.comments.create({ postId, text: 'Hi' }),
      () => ben.reposts.set({ postId }),
    ]) {
      await act();
      await world.settle();
    }
  });
  const read = async (type) => ana.notifications.markRead({ notificationId: await idOf(type) });

  test('is marked read by itself, until it has news', async () => {
    expect([await read('like'), await read('like')]).toEqual([{ count: 3 }, { count: 3 }]);
    expect(await unreadTypes()).toEqual(['comment', 'follow', 'repost']);

    const seen = (await itemsOf(ana)).find(({ type }) => type === 'like');
    await cy.likes.set({ postId });
    await world.settle();
    await ana.notifications.markRead({ notificationId: seen.id, upTo: seen.updatedAt });
    expect(await unreadOf(ana)).toBe(4);
  });

  test('after another leaves counting as cheap as marking all does', async () => {
    for (const type of ['like', 'repost', 'follow', 'comment']) await read(type);
    const singly = await world.meter(() => unreadOf(ana));
    await ana.notifications.markRead();
    expect((await world.meter(() => unreadOf(ana))).reads).toBe(singly.reads);
    expect(await unreadTypes()).toEqual([]);
  });

  test('stays read beyond the limit, at the price of older ones', async () => {
    configure(notificationLimits, { readSingly: 1 });
    await read('like');
    await read('repost');
    expect(await unreadTypes()).toEqual(['comment']);
  });

  test('of someone else is not found', async () => {
    await expect(
      ben.notifications.markRead({ notificationId: await idOf('like') }),
    ).rejects.toMatchObject({ details: { reason: 'notification-not-found' } });
  });
});
