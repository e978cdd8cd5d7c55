// `hearth generate` itself, which needs no compiler.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { attempt, hearthCommand } from '../support/commands';
import { createAppFolder, createLinkedApp, repoRoot } from '../support/sandbox';
import { createSmallApp } from './apps';

let app;
beforeAll(async () => {
  app = await createSmallApp();
});
afterAll(() => app.remove());

const generate = (...flags) => attempt(app.root, [...hearthCommand, 'generate', ...flags]);
const read = (path) => readFileSync(join(app.root, path), 'utf8');
const featuresIn = (text) => [...text.matchAll(/^class (\w+)Api\b/gm)].map(([, name]) => name);

test.each([
  ['dart', 'hearth.dart', 'hearth_models.dart'],
  ['kotlin', 'Hearth.kt', 'HearthModels.kt'],
])('in %s, an app gets only the features that it chose', async (language, methods, models) => {
  expect(await generate(language, '--out', `new/${language}`)).toMatchObject({ code: 0 });

  expect(featuresIn(read(`new/${language}/${methods}`))).toEqual([
    'Profiles',
    'Posts',
    'Likes',
    'Account',
  ]);
  expect(read(`new/${language}/${models}`)).toMatch(/class Like\b/);
  expect(read(`new/${language}/${models}`)).not.toMatch(/class (Comment|Message)\b|list-not-found/);
});

test("no class has the name of Flutter's TextSpan, which shows a post's spans", async () => {
  await generate('dart', '--out', 'spans');
  expect(read('spans/hearth_models.dart')).toContain('final List<HearthTextSpan> spans;');
  expect(read('spans/hearth_models.dart')).not.toMatch(/\bTextSpan\b/);
});

test('a union that has one variant in this app is ready for more', async () => {
  const searching = await createLinkedApp({
    'settings.json': { features: ['posts', 'discovery'] },
  });
  await attempt(searching.root, [
    ...hearthCommand,
    'generate',
    'dart',
    '--out',
    join(app.root, 'one'),
  ]);
  searching.remove();

  const variants = read('one/hearth_models.dart').matchAll(
    /class (\w+) .* implements SearchResult /g,
  );
  expect([...variants].map(([, name]) => name)).toEqual([
    'SearchResultUnknown',
    'SearchResultPost',
  ]);
});

test('in the checkout, it has every operation of the reference', async () => {
  const out = join(app.root, 'all');
  await attempt(repoRoot, [...hearthCommand, 'generate', 'dart', '--out', out]);

  const { $defs } = JSON.parse(readFileSync(join(repoRoot, 'docs/reference/schema.json'), 'utf8'));
  const called = read('all/hearth.dart').matchAll(/_caller\.\w+\("([\w.]+)"/g);
  expect([...called].map(([, op]) => `${op}.input`)).toEqual(
    Object.keys($defs).filter((name) => name.endsWith('.input')),
  );
  // A bound of a list's patch has nothing to clear, so it is no `Change`.
  expect(read('all/hearth_models.dart')).toContain('final double? min;');
});

test("it replaces its own files, and leaves the user's beside them", async () => {
  await generate('dart', '--out', 'again');
  const first = read('again/hearth.dart');
  writeFileSync(join(app.root, 'again/hearth.dart'), `${first}// stale`);
  writeFileSync(join(app.root, 'again/transport.dart'), 'mine');

  expect(await generate('dart', '--out', 'again')).toMatchObject({ code: 0 });
  expect([read('again/hearth.dart'), read('again/transport.dart')]).toEqual([first, 'mine']);
});

test("it writes nothing if a name is that of the user's file or link", async () => {
  const dir = join(app.root, 'taken');
  mkdirSync(dir);
  writeFileSync(join(dir, 'hearth_models.dart'), 'mine');
  symlinkSync(join(dir, 'elsewhere'), join(dir, 'hearth_json.dart'));

  expect(await generate('dart', '--out', 'taken')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^Nothing was written.*hearth_models\.dart, hearth_json\.dart/),
  });
  expect(readdirSync(dir)).toHaveLength(2);
  expect(read('taken/hearth_models.dart')).toBe('mine');
});

test.each([
  [['swift', '--out', 'bad'], /choices are dart, kotlin/],
  [['dart'], /--out/],
  [['dart', '--out', ''], /--out needs a folder/],
  [['dart', '--out', 'firebase.json'], /^Could not write to .*firebase\.json/],
  [['dart', '--out', 'bad', '--package', 'a.b'], /only for kotlin/],
  [['kotlin', '--out', 'bad', '--package', 'com.my-app'], /--package must be a name/],
])('it refuses %j', async (flags, problem) => {
  expect(await generate(...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(problem),
  });
  expect(existsSync(join(app.root, 'bad'))).toBe(false);
});

test('outside an app, it says where to go', async () => {
  const folder = await createAppFolder();
  const result = await attempt(folder.root, [...hearthCommand, 'generate', 'dart', '--out', 'lib']);
  folder.remove();
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('hearth init') });
});
