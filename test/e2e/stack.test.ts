// One run of `hearth dev`, used through the web SDK. The last tests edit its source and stop it.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Firestore } from 'firebase-admin/firestore';
import { getAuth, signInWithEmailAndPassword } from 'firebase/auth';
import { getFunctions, httpsCallable } from 'firebase/functions';
import { createApp } from '../../functions/src/app';
import { paginate } from '../../client';
import { feedLimits, jobPageSize } from '../../functions/src/derive/limits';
import { firstReleaseNames } from '../../functions/src/features/catalog';
import { times, writeRosters } from '../support/bulk';
import { everything, features } from '../support/features';
import { missingIndexes, reportedIndexes } from '../support/index-check';
import { repoRoot } from '../support/sandbox';
import { eventually, isAlive, launchStack, listen } from '../support/stack';
import { testAccounts } from './accounts';
import { testClientGuarantees } from './client-guarantees';
import { testClientUploads } from './client-uploads';
import { testCommunities } from './communities';
import { testConversations } from './conversations';
import { testDiscovery } from './discovery';
import { testLogs } from './logs';
import { testDocExamples } from './doc-examples';
import { testLiveInbox } from './live-inbox';
import { testLiveLists } from './live-lists';
import { testLiveSpans } from './live-spans';

let stack;
beforeAll(async () => {
  stack = await launchStack();
  await stack.ready();
  process.env.FIRESTORE_EMULATOR_HOST = `127.0.0.1:${stack.emulators.firestorePort}`;
  process.env.METADATA_SERVER_DETECTION = 'none';
});
afterAll(() => stack.remove());

const textsOf = (feed) => feed.current()?.map(({ post }) => post.text);

test('sign in, follow, see a post arrive, like it, watch the count, and patch a list', async () => {
  const [writer, reader] = [await stack.signUp('writer'), await stack.signUp('reader')];
  await reader.graph.follow({ userId: writer.id });
  const feed = listen(reader.watchFeed);
  await eventually(() => expect(feed.current()).toEqual([]));

  const { id: postId } = await writer.posts.create({ text: 'Hi #all', visibility: 'followers' });
  await eventually(() => expect(textsOf(feed)).toEqual(['Hi #all']));

  const post = listen((observer) => writer.watchPost(postId, observer));
  await eventually(() => expect(post.current().counts.likes).toBe(0));
  await reader.likes.set({ postId, kind: 'love' });
  await reader.comments.create({ postId, text: 'Welcome' });
  await eventually(() => expect(post.current().counts).toMatchObject({ likes: 1, comments: 1 }));
  const { items } = await reader.feeds.home();
  expect(items).toMatchObject([{ post: { viewer: { like: 'love' } } }]);
  await eventually(() => expect(feed.current()).toEqual(items));

  const { id: listId } = await writer.lists.create({ title: 'Picnic', data: { apples: 1 } });
  await writer.lists.share({ listId, userId: reader.id, role: 'editor' });
  await reader.lists.patch({
    listId,
    patch: [
      { op: 'offset', path: '/apples', value: 2 },
      { op: 'add', path: '/bread', value: null },
    ],
  });
  expect(await writer.lists.get({ listId })).toMatchObject({
    version: 1,
    data: { apples: 3, bread: null },
  });

  await writer.profiles.update({ patch: { displayName: 'Renamed' } });
  await eventually(() => expect(post.current().author.displayName).toBe('Renamed'));

  await writer.posts.delete({ postId });
  await eventually(() => expect([post.current(), feed.current()]).toEqual([null, []]));
  feed.stop();
});

test('a live post ends when it is hidden, and a live feed gets it back when it is shown', async () => {
  const [author, fan] = [await stack.signUp('shy'), await stack.signUp('fan')];
  const { id: postId } = await author.posts.create({ text: 'Now you see me' });
  await fan.graph.follow({ userId: author.id });
  const post = listen((observer) => fan.watchPost(postId, observer));
  const feed = listen(fan.watchFeed);
  await eventually(() => expect(textsOf(feed)).toEqual([post.current().text]));

  await author.posts.edit({ postId, patch: { visibility: 'private' } });
  await eventually(() => expect([post.current(), feed.current()]).toEqual([null, []]));

  await author.posts.edit({ postId, patch: { visibility: 'public' } });
  await eventually(() => expect(textsOf(feed)).toEqual(['Now you see me']));
  feed.stop();
});

test('a seeded person signs in and pages through their feed', async () => {
  const ana = stack.connect();
  await signInWithEmailAndPassword(getAuth(ana.app), 'ana@example.com', 'sample-password');

  await eventually(async () => {
    const authors = [];
    for await (const { post } of paginate(ana.feeds.home, { limit: 3 })) {
      authors.push(post.author.handle);
    }
    expect(authors).toEqual(['ana', 'ana', 'ana', 'dev', 'elif', 'chika', 'ben', 'ana']);
  });
});

test('a fan-out past one page finishes on the task queue', async () => {
  const star = await stack.signUp('star');
  const db = new Firestore({ projectId: 'demo-hearth' });
  // Written directly: this many real follows would keep the trigger emulator busy for a minute.
  const readers = jobPageSize * 1.5;
  await writeRosters(
    db,
    times(readers, (n) => [`sample${n}`, star.id]),
  );

  const { id: postId } = await star.posts.create({ text: 'To many' });
  const delivered = db
    .collectionGroup('feed')
    .where('via.channel', '==', star.id)
    .where('via.item', '==', postId);
  await eventually(async () => expect((await delivered.get()).size).toBe(readers));
  await db.terminate();
});

test('a burst of likes is counted through shards and the task queue', async () => {
  const fans = await Promise.all(times(8, (n) => stack.signUp(`burst${n}`)));
  const { id: postId } = await fans[0].posts.create({ text: 'Like me' });
  const db = new Firestore({ projectId: 'demo-hearth' });
  // However slow the machine is, this counter is busy.
  await db.doc(`posts/${postId}`).update({ 'counting.busyUntil': Date.now() + 600_000 });
  await db.terminate();

  const post = listen((observer) => fans[0].watchPost(postId, observer));
  await Promise.all(fans.map((fan) => fan.likes.set({ postId })));
  await eventually(() => expect(post.current().counts.likes).toBe(8));
  post.stop();
});

test('a live post has only the references that its viewer may see', async () => {
  const [writer, outsider] = [await stack.signUp('referrer'), await stack.signUp('outsider')];
  const secret = await writer.groups.create({ name: 'Secret', access: 'private' });
  const about = [
    { type: 'group', id: secret.id, name: 'Ours' },
    { type: 'user', id: outsider.id },
  ];
  const { id: postId } = await writer.posts.create({ text: 'Hi', about });
  const [mine, theirs] = [writer, outsider].map((one) =>
    listen((observer) => one.watchPost(postId, observer)),
  );
  await eventually(() =>
    expect([mine.current().about, theirs.current().about]).toEqual([about, [about[1]]]),
  );

  const film = { type: 'film', id: 'tt0001' };
  await writer.posts.edit({ postId, patch: { about: [about[0], film] } });
  await eventually(() => expect(theirs.current().about).toEqual([film]));
  for (const post of [mine, theirs]) post.stop();
});

test('a live feed shows a broadcast among delivered posts, until the unfollow', async () => {
  const [famous, fan] = [await stack.signUp('famous'), await stack.signUp('admirer')];
  await fan.graph.follow({ userId: famous.id });
  await eventually(async () => expect((await famous.profiles.get()).counts.followers).toBe(1));
  const feed = listen(fan.watchFeed);
  await famous.posts.create({ text: 'Before' });

  const db = new Firestore({ projectId: 'demo-hearth' });
  await db.doc(`users/${famous.id}`).update({ 'counts.followers': feedLimits.broadcastAbove + 1 });
  const { id } = await famous.posts.create({ text: 'Broadcast', visibility: 'followers' });
  await fan.posts.create({ text: 'Mine' });
  await eventually(() => expect(textsOf(feed)).toEqual(['Mine', 'Broadcast', 'Before']));
  expect((await db.doc(`users/${fan.id}/feed/${id}`).get()).exists).toBe(false);
  await db.terminate();

  await fan.graph.unfollow({ userId: famous.id });
  await eventually(() => expect(textsOf(feed)).toEqual(['Mine']));
  feed.stop();
});

describe('the client', () => testClientGuarantees(() => stack));
describe('uploads', () => testClientUploads(() => stack));
describe('shared lists', () => testLiveLists(() => stack));
describe('spans', () => testLiveSpans(() => stack));
describe('the inbox', () => testLiveInbox(() => stack));
describe('communities', () => testCommunities(() => stack));
describe('discovery', () => testDiscovery(() => stack));
describe('conversations', () => testConversations(() => stack));

describe('formulas, journal and funnels', () => testLogs(() => stack));
describe("the docs' examples", () => testDocExamples(() => stack));
describe('accounts', () => testAccounts(() => stack));

test("the README's example runs", async () => {
  const example = readFileSync(join(repoRoot, 'examples/first-post.mjs'), 'utf8');
  expect(readFileSync(join(repoRoot, 'README.md'), 'utf8')).toContain(
    example.slice(example.indexOf('const app'), example.indexOf('console.log')),
  );

  const script = example.replace(
    'emulators: true',
    `emulators: ${JSON.stringify(stack.emulators)}`,
  );
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', script],
    { cwd: repoRoot },
  );
  expect(stdout).toMatch(/My first post.*@ana: Seed swap/s);
});

test('every function has run, without an error, an outside request or an undeclared index', async () => {
  // The typed client calls none of those of single features.
  const functions = getFunctions((await stack.signUp('direct')).app);
  for (const name of Object.keys(features).filter((one) => firstReleaseNames.includes(one))) {
    await expect(httpsCallable(functions, name)({})).rejects.toMatchObject({
      details: { reason: 'unknown-operation' },
    });
  }
  const loggedLines = () =>
    [...stack.log().matchAll(/^> +(\{.*\})$/gm)].map(([, json]) => JSON.parse(json));
  const deployed = /Loaded functions definitions from source: (.*)\./
    .exec(stack.log())[1]
    .split(', ');
  const { triggers } = createApp(everything).engine;
  const triggerOf = (source) =>
    triggers.find(({ sources }) => sources.some(({ name }) => name === source));
  await eventually(() => {
    const ran = loggedLines().map(
      ({ message, callable, source }) =>
        ({
          operation: callable,
          event: `derive.${triggerOf(source)?.name}`,
          task: 'deriveJobs',
          'auth user deleted': 'authUserDeleted',
        })[message],
    );
    expect(deployed.filter((name) => !ran.includes(name))).toEqual(['nightlyAudit']);
    // A shared trigger must have heard of each of its collections.
    const heard = loggedLines().flatMap(({ message, source }) =>
      message === 'event' ? source : [],
    );
    const watched = triggers.flatMap(({ sources }) => sources.map(({ name }) => name));
    expect(watched.filter((name) => !heard.includes(name))).toEqual([]);
  });
  const served = loggedLines().flatMap(({ callable, operation }) =>
    callable === 'hearth' ? operation.split('.')[0] : [],
  );
  expect(served).toEqual(expect.arrayContaining(Object.keys(features)));

  const log = stack.log();
  expect(log).not.toMatch(/External network resource|Google API requested|"ERROR"|was killed/);

  expect(missingIndexes(await reportedIndexes('demo-hearth'))).toEqual([]);
});

test('the nightly function, which no emulator schedules, runs when it is called', async () => {
  const script = "require('./functions/lib/index.js').nightlyAudit.run({})";
  const env = {
    ...process.env,
    GCLOUD_PROJECT: 'demo-empty',
    FUNCTIONS_EMULATOR: 'true',
    CLOUD_TASKS_EMULATOR_HOST: `127.0.0.1:${stack.sandbox.emulators.tasks.port}`,
    FIREBASE_STORAGE_EMULATOR_HOST: `127.0.0.1:${stack.sandbox.emulators.storage.port}`,
  };
  const { stdout } = await promisify(execFile)(process.execPath, ['--eval', script], {
    cwd: stack.sandbox.root,
    env,
  });
  expect(JSON.parse(stdout)).toMatchObject({ message: 'nightly audit', resumesAt: null });
});

test('a change to the source takes effect while it runs', async () => {
  const user = await stack.signUp('developer');
  const file = join(stack.sandbox.functionsDir, 'src/features/posts/contract.ts');
  writeFileSync(file, readFileSync(file, 'utf8').replace('No such post.', 'Rebuilt.'));

  await eventually(() => expect(user.posts.get({ postId: 'none' })).rejects.toThrow('Rebuilt.'));
});

test('Ctrl-C leaves no process behind', async () => {
  const processIds = await stack.processIds();
  expect(processIds.length).toBeGreaterThanOrEqual(3);

  expect(await stack.interrupt()).toBe(0);
  await eventually(() => expect(processIds.filter(isAlive)).toEqual([]), 10_000);
});
