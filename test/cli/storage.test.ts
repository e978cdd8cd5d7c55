// What `hearth init`, `build` and `test` do for an app with media, and leave out for one without.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, hearthCommand, run } from '../support/commands';
import { createAppFolder } from '../support/sandbox';

let app;
beforeEach(async () => (app = await createAppFolder()));
afterEach(() => app.remove());

const hearth = (...args) => attempt(app.root, [...hearthCommand, ...args]);
const read = (path) => readFileSync(join(app.root, path), 'utf8');
const readJson = (path) => JSON.parse(read(path));
function write(path, content) {
  mkdirSync(dirname(join(app.root, path)), { recursive: true });
  writeFileSync(
    join(app.root, path),
    typeof content === 'string' ? content : JSON.stringify(content),
  );
}

/** What a deploy would install, by the lock file. */
async function installed() {
  const dir = join(app.root, 'upload');
  for (const name of ['package.json', 'package-lock.json'])
    cpSync(join(app.root, 'backend/dist/functions', name), join(dir, name));
  return run(dir, ['npm', 'ci', '--dry-run', '--offline', '--ignore-scripts', '--no-audit']);
}

test('Storage rules and sharp come with media, and not before', async () => {
  await hearth('init', '--features', 'posts', '--database', 'social');
  expect((await hearth('build')).code).toBe(0);
  expect(existsSync(join(app.root, 'storage.rules'))).toBe(false);
  expect(readJson('firebase.json').storage).toBeUndefined();
  expect(await installed()).not.toMatch(/sharp|detect-libc/);

  const media = { bucket: 'gs://my-photos/' };
  write('backend/settings.json', { features: ['posts', 'media'], database: 'social', media });
  expect((await hearth('init')).stdout).toContain('Made storage.rules');
  expect(read('storage.rules')).toContain('match /hearth-social/{file=**}');
  expect(readJson('firebase.json').storage).toEqual([
    { bucket: 'my-photos', rules: 'storage.rules' },
  ]);
  expect(await hearth('build')).toMatchObject({ code: 0, stderr: '' });
  expect(await installed()).toMatch(/add sharp /);

  const listLoaded = `require('./backend/dist/functions'); console.log(Object.keys(require.cache).join())`;
  const loaded = await run(app.root, [
    process.execPath,
    '-e',
    `process.env.GCLOUD_PROJECT = 'demo-app'; ${listLoaded}`,
  ]);
  expect(loaded).toContain('firebase-functions');
  expect(loaded).not.toMatch(/node_modules.(sharp|@google-cloud.storage)/);
});

test("an app's own Storage rules stay, with a warning if they could open Hearth's folder", async () => {
  const rules = 'service firebase.storage {\n match /b/{b}/o/{all=**} {\n allow read; } }';
  write('ours.rules', rules);
  write('firebase.json', { storage: { rules: 'ours.rules' } });
  const warned = { code: 0, stderr: expect.stringMatching(/ours.rules, line 3: .* hearth\//) };
  expect(await hearth('init', '--features', 'media')).toMatchObject(warned);
  expect(await hearth('build')).toMatchObject(warned);
  expect([read('ours.rules'), readJson('firebase.json').storage]).toEqual([
    rules,
    { rules: 'ours.rules' },
  ]);
  expect(existsSync(join(app.root, 'storage.rules'))).toBe(false);

  write('backend/settings.json', { features: ['media'], media: { bucket: 'another-bucket' } });
  expect(await hearth('build')).toMatchObject({ code: 0, stderr: '' });
});

test('a mistake in the setting is refused by name', async () => {
  await hearth('init', '--features', 'media');
  write('backend/settings.json', {
    media: { bucket: 'My Photos', photoBytes: 10, fileBytes: '1 GB' },
  });
  const { code, stderr } = await hearth('build');
  expect(code).toBe(2);
  for (const name of ['bucket', 'photoBytes', 'fileBytes'])
    expect(stderr).toContain(`media.${name}`);
});

test('hearth test runs Storage for an app with media', async () => {
  await hearth('init', '--features', 'media');
  const ask = `fetch(process.env.STORAGE_EMULATOR_HOST + '/b/sample/o').then(({ status }) => console.log(status))`;
  expect(await hearth('test', process.execPath, '-e', ask)).toMatchObject({
    code: 0,
    stdout: '200\n',
  });
});
