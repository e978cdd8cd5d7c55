// Hearth as a dependency of an app, outside the checkout.
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { doc, getDoc, getFirestore } from 'firebase/firestore';
import { copyCheckout } from '../support/checkout-copy';
import { run } from '../support/commands';
import { rehearseDeploy } from '../support/deploy';
import { missingIndexes, flattenIndexes, reportedIndexes } from '../support/index-check';
import { createAppFolder, repoRoot } from '../support/sandbox';
import { eventually, launchStack } from '../support/stack';
import { testChosenFeatures } from './chosen-features';
import { testRunningClub } from './running-club';

const npx = ['npx', '--no', '--', 'hearth'];

let checkout;
const apps = [];
beforeAll(async () => (checkout = await copyCheckout()));
afterAll(() => [checkout, ...apps].forEach((folder) => folder.remove()));

/** Hearth's dependencies are the same from either source, and take a minute to install. */
function handOverDependencies(from, to) {
  const modules = join(to.root, 'node_modules');
  renameSync(join(from.root, 'node_modules'), modules);
  for (const path of ['hearth', '.bin/hearth', '.package-lock.json'])
    rmSync(join(modules, path), { recursive: true, force: true });
}

const sources = {
  'a git URL': async () => `git+${pathToFileURL(checkout.root)}`,
  'npm pack': async () => {
    const printed = await run(checkout.root, ['npm', 'pack', '--loglevel=error']);
    return join(checkout.root, printed.trim().split('\n').at(-1));
  },
};

describe.each(Object.keys(sources))('installed from %s', (source) => {
  let app, stack;
  const write = (path, content) => writeFileSync(join(app.root, path), content);

  beforeAll(async () => {
    app = await createAppFolder();
    if (apps.length > 0) handOverDependencies(apps.at(-1), app);
    apps.push(app);
    // The Firebase CLI's optional re2 would fetch a binary from the internet, or compile one.
    write('package.json', JSON.stringify({ type: 'module', allowScripts: { re2: false } }));
    const install = ['npm', 'install', '--no-audit', '--prefer-offline', '--loglevel=error'];
    await run(app.root, [...install, await sources[source]()]);
  }, 1_800_000);
  afterEach(() => stack?.interrupt());

  test('npx hearth dev runs the stack and the demo app, and the client uses it', async () => {
    stack = await launchStack({ folder: app, command: npx });
    await stack.ready();
    const example = readFileSync(
      join(app.root, 'node_modules/hearth/examples/first-post.mjs'),
      'utf8',
    );
    write(
      'first-post.mjs',
      example.replace('emulators: true', `emulators: ${JSON.stringify(stack.emulators)}`),
    );
    expect(await run(app.root, ['node', 'first-post.mjs'])).toMatch(/My first post.*Seed swap/s);

    const [, demo] = /Demo app +(\S+)/.exec(stack.output());
    expect(await (await fetch(demo)).text()).toContain('<script');
  });

  test.each([
    ['bundler', 'esnext'],
    ['nodenext', 'nodenext'],
  ])(
    'the client and the example have their types, with %s resolution',
    async (resolution, module) => {
      const usage = readFileSync(join(repoRoot, 'test/unit/client-usage.ts'), 'utf8');
      write(
        'usage.ts',
        usage
          .replace("'../../client'", "'hearth/client'")
          .replace("'../../examples/backend/views'", "'./views.js'"),
      );
      cpSync(join(repoRoot, 'examples/backend/views.ts'), join(app.root, 'views.ts'));
      const flags = `--noEmit --strict --skipLibCheck --target es2022 --module ${module} --moduleResolution ${resolution}`;
      const tsc = require.resolve('typescript/bin/tsc');
      expect(await run(app.root, ['node', tsc, ...flags.split(' '), 'usage.ts'])).toBe('');
    },
  );

  if (source !== 'npm pack') return;

  describe('with only feeds and likes', () =>
    testChosenFeatures(() => join(app.root, 'node_modules'), npx));

  describe('the running club', () => testRunningClub(() => app.root, npx));

  describe('after hearth init, with the example and settings of its own', () => {
    beforeAll(async () => {
      await run(app.root, [...npx, 'init']);
      cpSync(join(app.root, 'node_modules/hearth/examples/backend'), join(app.root, 'backend'), {
        recursive: true,
      });
      write('backend/.env', 'GREETING=hello');
      const rateLimits = { 'app-views.add': { calls: 3, perMs: 86_400_000 } };
      write(
        'backend/settings.json',
        JSON.stringify({
          region: 'europe-west1',
          maxInstances: 4,
          activityKinds: ['baked'],
          rateLimits,
        }),
      );
    });

    test('npx hearth generate writes its own operations, beside the runtime that it copies', async () => {
      await run(app.root, [...npx, 'generate', 'dart', '--out', 'lib/hearth']);
      const dir = join(app.root, 'lib/hearth');
      const written = readdirSync(dir).map((name) => readFileSync(join(dir, name), 'utf8'));
      expect(readdirSync(dir)).toContain('hearth_runtime.dart');
      expect(written.join()).toContain('app-views.add');
    });

    test('a deploy builds first, and ships them with nothing from the app installed', async () => {
      const { endpoints, indexes, files } = await rehearseDeploy(app.root);
      expect(files.sort()).toEqual([
        'lib/index.js',
        'lib/index.js.map',
        'lib/off-features.js',
        'lib/off-features.js.map',
        'package-lock.json',
        'package.json',
      ]);
      expect(endpoints.map(({ id }) => id)).toEqual(
        expect.arrayContaining(['posts', 'app-views', 'derive-underPosts']),
      );
      expect(
        new Set(endpoints.map(({ region, maxInstances }) => `${region} ${maxInstances}`)),
      ).toEqual(new Set(['europe-west1 4', 'europe-west1 1']));
      expect(indexes.fieldOverrides.map(({ collectionGroup }) => collectionGroup)).toContain(
        'appViews',
      );
    });

    test('its derived value is counted, audited, exported and undone', async () => {
      stack = await launchStack({
        folder: app,
        command: npx,
        flags: ['--no-seed'],
        region: 'europe-west1',
      });
      await stack.ready();
      const [ana, ben] = [await stack.signUp('ana'), await stack.signUp('ben')];
      const [anas, bens] = [ana.feature('views'), ben.feature('views')];
      const { id: postId } = await ana.posts.create({ text: 'Look' });
      for (const views of [anas, bens, bens, bens]) await views.add({ postId });
      await eventually(async () => expect(await anas.count({ postId })).toBe(2));
      await expect(bens.add({ postId })).rejects.toMatchObject({ reason: 'rate-limited' });
      await expect(anas.add({ postId: 'none' })).rejects.toMatchObject({
        reason: 'post-not-found',
      });
      await expect(ana.feature('veiws').add({ postId })).rejects.toThrow(/no feature "app-veiws"/);
      await expect(anas.add({ postId: 'none' })).rejects.toThrow(/\.$/);
      await ana.activity.record({ type: 'baked' });

      expect((await ben.account.export({ limit: 100 })).items).toContainEqual(
        expect.objectContaining({ path: `posts/${postId}/appViews/${ben.id}` }),
      );
      await ben.account.delete();
      await eventually(async () => expect(await anas.count({ postId })).toBe(1));
      await eventually(() => stack.hearth('audit'));

      process.env.FIRESTORE_EMULATOR_HOST = `127.0.0.1:${stack.emulators.firestorePort}`;
      const built = JSON.parse(
        readFileSync(join(app.root, 'backend/dist/firestore.indexes.json'), 'utf8'),
      );
      expect(missingIndexes(await reportedIndexes('demo-hearth'), flattenIndexes(built))).toEqual(
        [],
      );

      const documents = `http://${process.env.FIRESTORE_EMULATOR_HOST}/v1/projects/demo-hearth/databases/(default)/documents`;
      const statusOf = async (path) => (await fetch(`${documents}/${path}`)).status;
      expect(await statusOf('appNotes/one')).toBe(403);
      write(
        'backend/firestore.rules',
        `rules_version = '2';
        service cloud.firestore {
          match /databases/{database}/documents { match /appNotes/{id} { allow get; } }
        }`,
      );
      await eventually(async () => expect(await statusOf('appNotes/one')).toBe(404));
      expect(await statusOf(`users/${ana.id}`)).toBe(403);
      expect((await getDoc(doc(getFirestore(ana.app), 'users', ana.id))).get('handle')).toBe('ana');
    });
  });
});
