// What apps have shipped or copied from a release, unchanged, against today's backend.
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { deleteApp, initializeApp } from 'firebase/app';
import { getAuth, signInAnonymously } from 'firebase/auth';
import { Backend } from '../../support/backend';
import { run } from '../../support/commands';
import { repoRoot } from '../../support/sandbox';
import { eventually, launchStack, listen } from '../../support/stack';
import { play } from '../recorder/scenario';
import { operationsIn } from '../recorder/settings';
import { releases } from '../releases';
import { createApp, writeFiles } from '../support/app';
import { documentsOf } from '../support/database';
import { lost } from '../support/differences';
import { fieldsIn } from '../support/direct-access';
import { readFixture } from '../support/fixtures';

describe.each(releases)("today's backend, with the example feature of %s", (release) => {
  const code = readFixture(release, 'code');
  // In the checkout, so that the client finds the same copy of the Firebase SDK as this file.
  const cache = join(repoRoot, '.cache/releases', `${release}-client`);
  const apps = [];
  const listeners = [];
  let stack, client, ana, ben;

  async function signUp(handle) {
    const app = initializeApp({ projectId: 'demo-hearth', apiKey: 'local' }, release + handle);
    apps.push(app);
    const hearth = client.createHearth(app, { emulators: stack.emulators });
    await signInAnonymously(getAuth(app));
    const { id } = await hearth.profiles.create({ handle, displayName: `Sample ${handle}` });
    return { id, ...hearth };
  }

  /** Starts a listener, and returns a function that waits until it says what is expected. */
  function watching(watch) {
    const listener = listen(watch);
    listeners.push(listener);
    return (expected) => eventually(() => expect(listener.current()).toMatchObject(expected));
  }

  beforeAll(async () => {
    writeFiles(cache, { 'client.cjs': transformSync(code.client, { format: 'cjs' }).code });
    client = jest.requireActual(join(cache, 'client.cjs'));

    const folder = await createApp(repoRoot, { backend: code.example });
    stack = await launchStack({ folder, flags: ['--no-seed'] });
    await stack.ready();
    [ana, ben] = [await signUp('old_ana'), await signUp('old_ben')];
  });
  afterEach(() => listeners.splice(0).forEach(({ stop }) => stop()));
  afterAll(async () => {
    await Promise.all(apps.map(deleteApp));
    await stack.remove();
  });

  test("runs the release's first-post.mjs", async () => {
    writeFiles(cache, {
      // Without it, `hearth` would mean the checkout around this folder.
      'package.json': '{}',
      'node_modules/hearth/package.json': '{ "exports": { "./client": "./client.mjs" } }',
      'node_modules/hearth/client.mjs': code.client,
      'first-post.mjs': code.firstPost.replace(
        'emulators: true',
        `emulators: ${JSON.stringify(stack.emulators)}`,
      ),
    });
    expect(await run(cache, [process.execPath, 'first-post.mjs'])).toContain('My first post');
  });

  test("gives the release's client a live feed, post and notifications", async () => {
    await ben.graph.follow({ userId: ana.id });
    const [feedIs, inboxIs] = [watching(ben.watchFeed), watching(ana.watchNotifications)];
    const { id: postId } = await ana.posts.create({ text: 'Hi #all', visibility: 'followers' });
    await feedIs([{ post: { text: 'Hi #all' } }]);

    const postIs = watching((observer) => ben.watchPost(postId, observer));
    await ben.likes.set({ postId, kind: 'love' });
    await ben.bookmarks.set({ postId });
    await ben.comments.create({ postId, text: 'Welcome' });
    await postIs({ counts: { likes: 1, comments: 1 }, viewer: { like: 'love', bookmarked: true } });
    await inboxIs({ unread: 3 });
    // The client builds a live item from documents, and must lack nothing that it was typed with.
    const { items } = await ben.feeds.home();
    await eventually(() => expect(items).toMatchObject(listeners[0].current()));

    await ana.posts.delete({ postId });
    await feedIs([]);
    const error = await ben.posts.get({ postId }).catch((refusal) => refusal);
    expect(client.isHearthError(error, 'post-not-found')).toBe(true);
  });

  test('gives it live conversations, messages and read markers', async () => {
    const conversationsAre = watching(ben.watchConversations);
    const { conversationId } = await ana.messages.send({ userId: ben.id, text: 'Hello' });
    await conversationsAre([{ lastMessage: { text: 'Hello' }, unread: 1 }]);

    const messagesAre = watching((observer) => ana.watchMessages(conversationId, observer));
    const markers = listen((observer) => ana.watchReadMarkers(conversationId, observer));
    listeners.push(markers);
    await eventually(() => expect(markers.current()).toEqual([]));
    await ben.messages.markRead({ conversationId });
    await messagesAre([{ text: 'Hello', author: { handle: 'old_ana' } }]);
    await eventually(() =>
      expect(markers.current()).toContainEqual(expect.objectContaining({ userId: ben.id })),
    );
  });

  test('keeps its replicas of a list in step, with presence', async () => {
    const { id: listId } = await ana.lists.create({ title: 'Picnic', data: { apples: 1 } });
    await ana.lists.share({ listId, userId: ben.id, role: 'editor' });
    const replicas = [await ana.openList(listId), await ben.openList(listId)];
    try {
      const [presentAre] = replicas.map((one) => watching(presenceIn(one)));
      const patch = [{ op: 'offset', path: '/apples', value: 2 }];
      await Promise.all(replicas.map((one) => one.patch(patch)));
      for (const one of replicas)
        await eventually(() =>
          expect(one.state).toMatchObject({ data: { apples: 5 }, version: 2 }),
        );
      await presentAre(expect.arrayContaining([expect.objectContaining({ userId: ben.id })]));
    } finally {
      await Promise.all(replicas.map((one) => one.close({ discard: true })));
    }
  });

  test('answers it at every callable of the release', async () => {
    const operations = operationsIn(readFixture(release, 'surface').schema);
    const features = new Set(operations.map((name) => name.split('.')[0]));
    expect(features).toContain('posts');
    for (const feature of features) {
      // Only a callable that was reached can give this reason.
      const error = await ana[feature].misspelt().catch((refusal) => refusal);
      expect([feature, error.reason]).toEqual([feature, 'unknown-operation']);
    }
  });

  test("counts, exports and undoes the example's views, and audits clean", async () => {
    const leaver = await signUp('old_leaver');
    const [anas, leavers] = [ana.feature('views'), leaver.feature('views')];
    const { id: postId } = await ana.posts.create({ text: 'Look' });
    for (const views of [anas, leavers, leavers]) await views.add({ postId });
    await eventually(async () => expect(await anas.count({ postId })).toBe(2));
    await expect(anas.add({ postId: 'none' })).rejects.toMatchObject({ reason: 'post-not-found' });

    const exported = [];
    for await (const { path } of client.paginate(leaver.account.export, { limit: 1 }))
      exported.push(path);
    expect(exported).toContain(`posts/${postId}/appViews/${leaver.id}`);
    await leaver.account.delete();
    await eventually(async () => expect(await anas.count({ postId })).toBe(1));
    await eventually(() => stack.hearth('audit'));
  });

  test('writes each field that clients of the release could read directly', async () => {
    process.env.FIRESTORE_EMULATOR_HOST = `127.0.0.1:${stack.emulators.firestorePort}`;
    process.env.METADATA_SERVER_DETECTION = 'none';
    const backend = new Backend();
    const documents = await play(backend)
      .then(() => documentsOf(backend))
      .finally(() => backend.close());

    const { fields } = readFixture(release, 'access');
    const collections = fields.map((field) => field.split('.')[0]);
    expect(collections).toContain('posts');
    expect(lost(fields, fieldsIn(documents, collections))).toEqual([]);
  });
});

const presenceIn = (replica) => (observer) => {
  const presence = replica.join(observer);
  return () => presence.leave();
};
