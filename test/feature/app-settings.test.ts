// Settings take effect when a backend is built, so these go through `hearth/testing` as an app's tests do.
import { createTestApp } from '../../cli/exports/testing';
import { times } from '../support/bulk';
import { createLinkedApp } from '../support/sandbox';
import { createWorld } from '../support/world';

const cleanUps = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

async function appWith(files) {
  const folder = await createLinkedApp(files);
  const app = await createTestApp({ dir: folder.root });
  cleanUps.push(folder.remove, () => app.close());
  return app;
}

test('lengths and the number of attachments follow the settings', async () => {
  const limits = { postLength: 9000, commentLength: 10, bioLength: 2000, attachments: 10 };
  const app = await appWith({ 'settings.json': { features: ['social'], limits } });
  const ana = await app.person('ana');
  const { id: postId } = await ana.posts.create({ text: 'Hi' });
  const photo = { type: 'image', url: 'https://example.com/a.jpg', alt: '😀'.repeat(1500) };
  const writers = {
    postLength: (n) => ana.posts.create({ text: '😀'.repeat(n) }),
    commentLength: (n) => ana.comments.create({ postId, text: '😀'.repeat(n) }),
    bioLength: (n) => ana.profiles.update({ patch: { bio: '😀'.repeat(n) } }),
    attachments: (n) => ana.posts.create({ attachments: times(n, () => photo) }),
  };
  for (const [name, write] of Object.entries(writers)) {
    await write(limits[name]);
    await expect(write(limits[name] + 1)).rejects.toThrow(`at most ${limits[name]}`);
  }
});

test("the feed's thresholds follow the settings", async () => {
  const limits = { feedBackfill: 1, feedBroadcastAbove: 1 };
  const app = await appWith({ 'settings.json': { features: ['social'], limits } });
  const [ana, ben, cy] = await app.people('ana', 'ben', 'cy');
  const post = async () => (await ana.posts.create({ text: 'Hi' })).id;
  const ids = [await post(), await post()];
  await app.settle();
  for (const fan of [ben, cy]) await fan.graph.follow({ userId: ana.id });
  await app.settle();
  ids.push(await post());
  await app.settle();

  const stored = await Promise.all(ids.map((id) => app.read(`users/${ben.id}/feed/${id}`)));
  expect(stored.map(Boolean)).toEqual([false, true, false]);
  expect((await ben.feeds.home()).items.map(({ post: { id } }) => id)).toEqual(ids.toReversed());
});

test('an app has its own kinds of like, and likes of a dropped kind stay readable', async () => {
  const app = await appWith({
    'settings.json': { features: ['social'], likeKinds: ['kudos', 'high-five'] },
  });
  const [ana, ben] = await app.people('ana', 'ben');
  const { id: postId, likesByKind } = await ana.posts.create({ text: 'Hi' });
  expect(likesByKind).toEqual({ kudos: 0, 'high-five': 0 });
  await expect(ben.likes.set({ postId, kind: 'love' })).rejects.toMatchObject({
    details: { field: 'kind' },
  });
  expect(await ana.likes.set({ postId })).toMatchObject({ kind: 'kudos' });
  await ben.likes.set({ postId, kind: 'high-five' });
  await app.settle();
  expect(await app.audit()).toEqual([]);

  // The usual kinds, on the same database.
  const later = createWorld({ projectId: app.projectId, features: ['social'] }).caller(ben.id);
  expect(await later.posts.get({ postId })).toMatchObject({
    viewer: { like: 'high-five' },
    likesByKind: { kudos: 1, 'high-five': 1, like: 0 },
  });
  expect((await later.likes.list({ postId })).items).toHaveLength(2);
});

test('an app replaces push texts, by language', async () => {
  const pushTexts = {
    EN: { like: 'gave you kudos' },
    de_CH: { like: 'findet das guet' },
    sv: { like: 'gillar' },
  };
  const app = await appWith({ 'settings.json': { features: ['social', 'push'], pushTexts } });
  const [ana, ben] = await app.people('ana', 'ben');
  for (const language of ['fi', 'de-CH', 'de', 'sv-SE'])
    await ana.push.register({ token: language, language });
  await ben.likes.set({ postId: (await ana.posts.create({ text: 'Hi' })).id });
  await app.settle();
  expect(Object.fromEntries(app.pushes.map(({ tokens, body }) => [tokens, body]))).toEqual({
    fi: 'gave you kudos',
    'de-CH': 'findet das guet',
    de: 'hat auf deinen Beitrag reagiert',
    'sv-SE': 'gillar',
  });
});

test("settle fails with the line of the app's hook that fails", async () => {
  const app = await appWith({
    'features.ts': `import { after, defineFeature } from 'hearth/server';
      const fail = () => {
        throw new Error('Broken');
      };
      export const features = { own: defineFeature({}, { hooks: [after('profiles.create', fail)] }) };`,
  });
  await app.person('ana');
  await expect(app.settle()).rejects.toThrow(/given up: Error: Broken\n.*backend.features\.ts:3:/);
});
