import { hourMs } from '../../functions/src/platform/limits';
import { before, defineFeature } from '../../functions/src/server';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld, feedTexts } from '../support/world';

let world, ana, ben, mod;
beforeEach(async () => {
  const screen = ({ input, hold }) =>
    /pills/.test((input.patch ?? input).text) ? hold('Looks like spam') : undefined;
  const hooks = [before('posts.create', screen), before('posts.edit', screen)];
  world = createWorld({ own: { rules: defineFeature({}, { hooks }) } });
  [ana, ben] = await world.people('ana', 'ben');
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  mod = await world.moderator();
});

const write = async (text, more) => ({ postId: (await ana.posts.create({ text, ...more })).id });
const noticesOfBen = async () => (await allPages(ben.notifications.list)).map(({ type }) => type);
const decide = async (action, ids) => {
  await mod.moderation[action]({ target: { type: 'post', ...ids } });
  await world.settle(chaotically(4));
};
const reach = async () => ({
  feed: await feedTexts(ben),
  own: await feedTexts(ana),
  notices: await noticesOfBen(),
  posts: (await ben.profiles.get({ userId: ana.id })).counts.posts,
  tagged: (await ben.posts.getTag({ tag: 'pills' })).counts.posts,
  found: (await ben.discovery.search({ query: 'pills' })).items.length,
});
const nowhere = { feed: [], own: [], notices: [], posts: 0, tagged: 0, found: 0 };
const text = 'Buy #pills, @ben';

describe('a held post', () => {
  test('is its author’s alone, and goes out when it is approved', async () => {
    const ids = await write(text);
    await world.settle(chaotically(5));
    expect(await ana.posts.get(ids)).toMatchObject({ held: true, hidden: true });
    expect((await world.refused(() => ben.posts.get(ids))).code).toBe('not-found');
    const lifting = () => ana.posts.edit({ ...ids, patch: { text: 'Hi', visibility: 'public' } });
    expect((await world.refused(lifting)).reason).toBe('post-hidden');
    expect(await ana.posts.publish(ids)).toMatchObject({ held: true });
    expect(await reach()).toEqual(nowhere);
    expect(await world.audit()).toEqual([]);

    await write('Meanwhile');
    await decide('unhide', ids);
    const feed = [text, 'Meanwhile'];
    const everywhere = { feed, own: feed, notices: ['mention'], posts: 2, tagged: 1, found: 1 };
    expect(await reach()).toEqual(everywhere);
    expect(await ben.posts.get(ids)).toMatchObject({ held: false, visibility: 'public' });
    expect(await world.audit()).toEqual([]);
  });

  test('stays nowhere if it is refused', async () => {
    const ids = await write(text);
    await decide('hide', ids);
    expect(await ana.posts.get(ids)).toMatchObject({ held: false, hidden: true });
    expect(await reach()).toEqual(nowhere);
  });

  test('by an edit is hidden at once, and comes back in its place', async () => {
    const ids = await write('Harmless');
    await world.settle();
    const held = await ana.posts.edit({ ...ids, patch: { text, visibility: 'followers' } });
    expect([held.held, await feedTexts(ben)]).toEqual([true, []]);
    await world.settle();
    expect(await reach()).toEqual(nowhere);
    await decide('unhide', ids);
    const { createdAt } = held;
    expect(await ben.posts.get(ids)).toMatchObject({ text, visibility: 'followers', createdAt });
    expect(await noticesOfBen()).toEqual(['mention']);
  });

  test('as a draft stays held through edits, and its reason is the moderators’', async () => {
    const draft = await write('Harmless', { draft: true });
    const later = await write(text, { publishAt: '2030-01-01T01:00:00Z' });
    await ana.posts.edit({ ...draft, patch: { text } });
    for (const ids of [draft, later])
      expect((await ana.posts.edit({ ...ids, patch: { warning: 'Ad' } })).held).toBe(true);
    expect(JSON.stringify(await allPages(ana.account.export))).not.toContain('Looks like spam');
    expect((await mod.moderation.queue()).items).toEqual([]);

    await ana.posts.publish(draft);
    world.clock.advance(2 * hourMs);
    await world.settle();
    expect(await reach()).toEqual(nowhere);
    const waiting = {
      heldFor: 'Looks like spam',
      evidence: { text: expect.stringContaining(text) },
    };
    expect((await mod.moderation.queue()).items).toMatchObject([waiting, waiting]);
    expect((await world.tracesOf('Looks like spam')).join()).not.toMatch(/posts\/|drafts\//);
  });
});
