import { FieldValue } from 'firebase-admin/firestore';
import { mentionKey } from '../../functions/src/features/posts/shared';
import { handleRules } from '../../functions/src/settings';
import { tombstoneOf } from '../support/collections';
import { day, outcomeOf } from '../support/community';
import { configure, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await Promise.all([
    world.person('ana'),
    world.person('maple', 'ben-id'),
    world.person('cy'),
  ]);
});

const rename = (person, handle) => outcomeOf(person.profiles.rename({ handle }));

describe('when a handle changes hands', () => {
  const write = async (text, more) => (await ana.posts.create({ text, ...more })).id;
  const mentionsAfter = async (postId, text) =>
    (await ana.posts.edit({ postId, patch: { text } })).mentions;
  const heardBy = async (person) => {
    await world.settle();
    return (await person.notifications.list()).items.length;
  };
  async function handOver() {
    await ben.profiles.rename({ handle: 'birch' });
    await cy.profiles.rename({ handle: 'maple' });
  }

  test('an edited post and an edited draft still mention whom they did', async () => {
    const ids = [await write('hi @maple'), await write('hi @maple', { draft: true })];
    await handOver();
    for (const postId of ids) expect(await mentionsAfter(postId, 'Hi, @Maple')).toEqual([ben.id]);
    expect((await ana.posts.publish({ postId: ids[1] })).mentions).toEqual([ben.id]);
    expect([await heardBy(ben), await heardBy(cy)]).toEqual([2, 0]);

    expect(await mentionsAfter(ids[0], '@maple is @birch')).toEqual([ben.id]);
    expect(await mentionsAfter(ids[0], 'Hi, @birch')).toEqual([ben.id]);
    expect(await mentionsAfter(ids[0], 'Hi, the new @maple')).toEqual([cy.id]);
  });

  test("a deleted account's mention passes to nobody, and leaves no trace", async () => {
    const [postId] = [await write('hi'), await write('hi @maple', { draft: true })];
    await mentionsAfter(postId, 'hi @maple');
    await ben.account.delete();
    await world.settle();
    await cy.profiles.rename({ handle: 'maple' });
    expect(await world.tracesOf(new RegExp(`"${mentionKey(ben.id)}":`))).toEqual([]);
    expect(await mentionsAfter(postId, 'Hi, @maple')).toEqual([]);
  });

  test('posts of the first release keep theirs too', async () => {
    const cases = [
      ['@maple @ana', 'Hi, @maple', [ben.id]],
      ['@maple @ana', 'Hi, @ana', [ana.id]],
      ['@ghost @maple @ana', 'Hi, @maple', [ben.id]],
      ['@ghost @maple @ana', 'Hi, @ana', [ana.id]],
    ];
    const ids = [];
    for (const [text] of cases) ids.push(await write(text));
    for (const id of ids)
      await world.db.doc(`posts/${id}`).update({ mentionedAs: FieldValue.delete() });
    await handOver();
    for (const [at, [, text, mentions]] of cases.entries())
      expect(await mentionsAfter(ids[at], text)).toEqual(mentions);
  });

  test('an edit by the first release counts, though it leaves the old notes', async () => {
    const postId = await write('hi @maple');
    await handOver();
    await world.db.doc(`posts/${postId}`).update({ text: 'hi @birch' });
    await ben.profiles.rename({ handle: 'oak' });
    expect(await mentionsAfter(postId, 'Hi, @birch')).toEqual([ben.id]);
  });
});

test('without the settings, any free handle can be taken at once', async () => {
  expect([await rename(ben, 'admin'), await rename(cy, 'maple')]).toEqual(['ok', 'ok']);
  expect(await world.idsIn('handleHolds')).toEqual([]);
});

test('a reserved handle and its look-alikes are refused, but not to who has it', async () => {
  configure(handleRules, { reserved: ['admin', 'help', 'support', 'maple'] });
  for (const handle of [' @Admin', '_admin_', 'adm1n', 'Supp0rt', 'heIp']) {
    expect(await world.refused(() => cy.profiles.rename({ handle }))).toMatchObject({
      reason: 'handle-taken',
      message: expect.stringContaining('reserved'),
    });
  }
  expect(await outcomeOf(world.person('Admin'))).toBe('handle-taken');
  expect([await rename(cy, 'badminton'), await rename(ben, 'Maple')]).toEqual(['ok', 'ok']);
});

describe('a handle that was given up', () => {
  beforeEach(async () => {
    configure(handleRules, { holdDays: 30 });
    await ben.profiles.rename({ handle: 'birch' });
  });

  test('is kept for its last holder, and finds nobody meanwhile', async () => {
    expect(await rename(cy, 'Maple')).toBe('handle-taken');
    expect(await outcomeOf(world.person('maple'))).toBe('handle-taken');
    expect(await outcomeOf(ana.profiles.get({ handle: 'maple' }))).toBe('user-not-found');
    expect((await ana.posts.create({ text: '@maple' })).mentions).toEqual([]);

    configure(handleRules, { reserved: ['maple'] });
    expect(await rename(ben, 'maple')).toBe('ok');
    expect((await ben.account.export()).items).toMatchObject([
      { collection: 'users' },
      { collection: 'handleHolds', data: { handle: 'birch' } },
    ]);

    world.clock.advance(29 * day);
    expect(await rename(cy, 'birch')).toBe('handle-taken');
    world.clock.advance(day);
    expect(await rename(cy, 'birch')).toBe('ok');
  });

  test('stays held when the account is deleted, as does its last, and names nobody', async () => {
    await ben.account.delete();
    expect(await rename(cy, 'birch')).toBe('handle-taken');
    await world.settle();
    expect(await world.tracesOf(ben.id)).toEqual(tombstoneOf(ben.id));
    expect(await world.tracesOf(/maple|birch/)).toEqual([]);
    expect(await rename(cy, 'maple')).toBe('handle-taken');
    world.clock.advance(30 * day);
    expect(await rename(cy, 'birch')).toBe('ok');
  });
});
