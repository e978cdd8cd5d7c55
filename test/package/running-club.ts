// The tutorial's app, from the installed package, with a secret, native code and a function of its own.
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, run } from '../support/commands';
import { rehearseDeploy } from '../support/deploy';
import { createAppFolder, repoRoot } from '../support/sandbox';
import { eventually, launchStack, listen } from '../support/stack';

const extras = `import { xxh32 } from '@node-rs/xxhash';
import { before, defineFeature } from 'hearth/server';

export const extras = defineFeature({}, {
  secrets: ['SAMPLE_KEY'],
  hooks: [
    before('comments.create', ({ input }) => {
      if (input.text === 'Crash') console.error(new Error('Logged by the app'));
      if (input.text === 'Crash') throw new Error('Thrown by the app');
      return { text: process.env.SAMPLE_KEY + ' ' + xxh32(input.text) };
    }),
  ],
});`;

const ownFunctions = `import { onRequest } from 'firebase-functions/https';
import { connect } from 'hearth/admin';

export const bonus = onRequest(async (request, response) => {
  const grant = { userId: String(request.query.userId), currency: 'km', amount: 100 };
  response.json(await (await connect()).asApp().points.grant(grant));
});`;

/** `installed` gives the folder of an app that has Hearth installed. */
export function testRunningClub(installed, npx) {
  let app, stack;
  const write = (path, content) => writeFileSync(join(app.root, path), content);
  const binOf = (name, path) => [process.execPath, join(repoRoot, 'node_modules', name, path)];

  beforeAll(async () => {
    // Below that app, so that it finds the same packages.
    const { emulators, remove } = await createAppFolder();
    remove();
    const root = join(installed(), 'club');
    app = { root, emulators, cacheDir: join(root, '.cache/hearth') };
    mkdirSync(root);
    write('firebase.json', JSON.stringify({ emulators }));
    await run(root, [...npx, 'init', '--features', 'social']);
    const examples = join(installed(), 'node_modules/hearth/examples');
    cpSync(join(examples, 'running-club'), join(root, 'backend'), { recursive: true });
    cpSync(join(examples, 'import'), join(root, 'import'), { recursive: true });
  });
  afterEach(() => stack?.interrupt());

  test('its own tests pass under Vitest', async () => {
    const vitest = [...binOf('vitest', 'vitest.mjs'), 'run', '--globals', '--no-color'];
    expect(await run(app.root, [...npx, 'test', ...vitest])).toMatch(/Tests +3 passed/);
  });

  test('and under Jest', async () => {
    const transform = {
      '\\.ts$': [require.resolve('@swc/jest'), { module: { type: 'commonjs' } }],
    };
    write('jest.config.json', JSON.stringify({ transform }));
    write('package.json', '{}');
    const { code, stderr } = await attempt(app.root, [
      ...npx,
      'test',
      ...binOf('jest', 'bin/jest.js'),
      '--no-colors',
    ]);
    expect([stderr, code]).toEqual([expect.stringMatching(/Tests: +3 passed/), 0]);
    expect(
      await attempt(app.root, [...npx, 'test', 'node', '-e', 'process.exitCode=3']),
    ).toMatchObject({ code: 3 });
  });

  test("its types reach the client, hooks and scripts, and can't be misused", async () => {
    const usage = readFileSync(join(repoRoot, 'test/unit/app-usage.ts'), 'utf8');
    cpSync(join(repoRoot, 'examples/backend'), join(app.root, 'views'), { recursive: true });
    write(
      'usage.ts',
      usage
        .replace('../../examples/running-club', './backend')
        .replace('../../examples/backend', './views'),
    );
    const flags =
      '--noEmit --strict --skipLibCheck --target es2022 --module esnext --moduleResolution bundler';
    const tsc = binOf('typescript', 'bin/tsc');
    expect(await run(app.root, [...tsc, ...flags.split(' '), 'usage.ts'])).toBe('');
  });

  describe('with a secret, native code and a function', () => {
    beforeAll(async () => {
      const install = 'install --no-audit --prefer-offline --ignore-scripts @node-rs/xxhash@1.7.8';
      await run(app.root, ['npm', ...install.split(' ')]);
      write('backend/extras.ts', extras);
      write('backend/functions.ts', ownFunctions);
      write(
        'backend/features.ts',
        "import { club } from './club';\nimport { extras } from './extras';\nexport const features = { club, extras };",
      );
    });

    test('the build and "hearth dev" say what is missing', async () => {
      expect((await attempt(app.root, [...npx, 'build'])).stderr).toMatch(
        /list it under "externalPackages"/,
      );
      const settings = JSON.parse(readFileSync(join(app.root, 'backend/settings.json'), 'utf8'));
      write(
        'backend/settings.json',
        JSON.stringify({ ...settings, externalPackages: ['@node-rs/xxhash'] }),
      );
      expect((await attempt(app.root, [...npx, 'dev'])).stderr).toMatch(
        /\.secret\.local.*SAMPLE_KEY=/s,
      );
      appendFileSync(join(app.root, 'backend/.secret.local'), 'SAMPLE_KEY=sample-value\n');
    });

    test('it all runs under "hearth dev"', async () => {
      stack = await launchStack({ folder: app, command: npx, flags: ['--no-seed'] });
      await stack.ready();
      const [ana, ben] = [await stack.signUp('ana'), await stack.signUp('ben')];
      await ben.graph.follow({ userId: ana.id });
      const feeds = ['full', 'light'].map((mode) =>
        listen((observer) => ben.watchFeed(observer, { mode, types: ['run'] })),
      );
      const inbox = listen(ben.watchNotifications);

      const postRun = (data) => ana.posts.create({ type: 'run', data });
      await expect(postRun({ km: 5, minutes: 9 })).rejects.toMatchObject({
        reason: 'app-too-fast',
      });
      const { id: postId } = await postRun({ km: 12.5, minutes: 70 });
      await ana.posts.create({ text: 'Not a run' });
      await eventually(async () => {
        expect(await ana.points.balance({ currency: 'km' })).toMatchObject({ balance: 12 });
        expect((await ben.feeds.home()).items).toHaveLength(2);
        for (const feed of feeds)
          expect(feed.current()).toMatchObject([{ post: { type: 'run', data: { km: 12.5 } } }]);
        expect(inbox.current()).toMatchObject({ unread: 1, items: [{ type: 'app-long-run' }] });
      });
      for (const { stop } of [...feeds, inbox]) stop();

      expect((await ben.comments.create({ postId, text: 'Hi' })).text).toMatch(
        /^sample-value \d+$/,
      );
      await expect(ben.comments.create({ postId, text: 'Crash' })).rejects.toMatchObject({
        reason: 'internal',
      });
      await eventually(() => {
        expect(stack.log()).toMatch(/Logged by the app\n.*backend.extras\.ts:8:/);
        expect(stack.log()).toMatch(/Thrown by the app\\n[^\\]*backend.extras\.ts:9:/);
      });

      const bonus = `http://127.0.0.1:${stack.emulators.functionsPort}/demo-hearth/us-central1/own-bonus`;
      expect(await (await fetch(`${bonus}?userId=${ana.id}`)).json()).toMatchObject({
        balance: 112,
      });
      await run(app.root, ['node', 'import/import.mjs', 'import/sample.jsonl']);
      await eventually(async () =>
        expect((await ana.profiles.get({ userId: 'sample-2' })).counts).toMatchObject({
          followers: 1,
          posts: 1,
        }),
      );
      await eventually(() => stack.hearth('audit'));
    });

    test('a deploy installs the package, binds the secret, and uploads no value of it', async () => {
      const { endpoints, files, indexes } = await rehearseDeploy(app.root);
      expect(files.filter((name) => !/^(lib\/|package)/.test(name))).toEqual([]);
      const withSecret = endpoints.filter(
        (one) => one.secretEnvironmentVariables?.[0]?.key === 'SAMPLE_KEY',
      );
      expect(withSecret.map(({ id }) => id)).toEqual(
        expect.arrayContaining(['hearth', 'deriveJobs', 'derive-hookRuns']),
      );
      expect(endpoints.map(({ id }) => id)).toContain('own-bonus');
      expect(JSON.stringify(indexes)).toContain('"data.km"');
    });
  });
}
