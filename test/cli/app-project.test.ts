// `hearth init` and `hearth build` in an app's folder.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { attempt, hearthCommand } from '../support/commands';
import { createAppFolder } from '../support/sandbox';

let app;
beforeEach(async () => (app = await createAppFolder()));
afterEach(() => app.remove());

const hearth = (...args) => attempt(app.root, [...hearthCommand, ...args]);
const read = (path) => readFileSync(join(app.root, path), 'utf8');
const refusal = (message) => ({ code: 2, stderr: expect.stringMatching(message) });
function write(path, content) {
  mkdirSync(dirname(join(app.root, path)), { recursive: true });
  writeFileSync(join(app.root, path), content);
}

test('help lists the commands and exit codes, and a mistake ends with 2', async () => {
  expect(await hearth('--help')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/dev.*init.*build.*audit.*Exit codes/s),
  });
  expect((await hearth('dev', '--help')).stdout).toMatch(/--data.*--no-seed/s);
  expect(await hearth('dev', '--dtaa')).toMatchObject(refusal(/unknown option '--dtaa'/));
});

test.each([[['build']], [['audit', '--repair', '--project', 'demo-other']]])(
  '%j does not go ahead with the plain backend',
  async (args) => expect(await hearth(...args)).toMatchObject(refusal(/hearth init/)),
);

test('dev does not take a folder whose files a save would delete', async () => {
  write('notes/todo.txt', 'Keep me');
  expect(await hearth('dev', '--data', 'notes')).toMatchObject(refusal(/would delete .*todo\.txt/));
  expect(await hearth('dev', '--data', 'notes/todo.txt')).toMatchObject(refusal(/not a folder/));
});

describe('init', () => {
  test("keeps the app's other settings, comments and functions, and can be repeated", async () => {
    write(
      'firebase.json',
      '{\n  // Ours\n  "hosting": { "public": "out" },\n  "functions": {}\n}\n',
    );
    expect((await hearth('init', 'server/social')).code).toBe(0);
    write('server/social/settings.json', '{ "maxInstances": 3 }');
    const first = read('firebase.json');
    expect((await hearth('init')).code).toBe(0);

    expect([read('firebase.json'), read('server/social/settings.json')]).toEqual([
      first,
      '{ "maxInstances": 3 }',
    ]);
    expect(first).toContain('// Ours');
    expect(parse(first)).toMatchObject({
      hosting: { public: 'out' },
      firestore: { rules: 'server/social/dist/firestore.rules' },
      functions: [
        { codebase: 'default', source: 'functions' },
        { codebase: 'hearth', source: 'server/social/dist/functions' },
      ],
    });
  });

  test.each([
    ['firebase.json', '{ "firestore": { "rules": "ours.rules" } }', [], /Move yours to backend/],
    ['backend/dist/server.js', '', [], /backend\/dist exists/],
    ['backend/.env', 'PASSWORD=ours', [], /backend\/ is in use: it has \.env/],
    ['backend', '', [], /backend is a file/],
    ['package.json', '{}', ['../outside'], /a folder of its own inside/],
  ])('changes nothing where %s is in the way (%#)', async (path, content, args, message) => {
    write(path, content);
    const before = read('firebase.json');
    expect(await hearth('init', ...args)).toMatchObject(refusal(message));
    expect([read('firebase.json'), existsSync(join(app.root, 'backend/features.ts'))]).toEqual([
      before,
      false,
    ]);
  });

  test('shares a folder that is in use once it is named', async () => {
    write('backend/server.js', '');
    expect((await hearth('init', 'backend')).code).toBe(0);
  });
});

describe('build', () => {
  beforeEach(() => hearth('init'));

  const rules = (body) =>
    `rules_version = '2';\nservice cloud.firestore {\n match /databases/{database}/documents {\n${body}\n}}`;
  const feature = (name, pattern, personalData = '') => `
    import { collection, defineFeature, needsNoErasing } from 'hearth/server';
    const one = collection('${pattern}').of();
    export const features = {
      '${name}': defineFeature({}, {
        handlers: {}, collections: [one], derivations: [], personalData: [${personalData}],
      }),
    };`;

  const declaring = (parts) => `
    import { after, before, defineFeature, postType, z } from 'hearth/server';
    const nothing = () => {};
    export const features = { own: defineFeature({}, { ${parts} }) };`;

  test("joins the app's rules and indexes with Hearth's, and passes its environment on", async () => {
    const own = `
      // match /{document=**} { allow read; }
      match /{document=**} { allow read, write: if false; }
      match /users/{userId} {
        allow write: if false
        match /appDrafts/{id} { allow read: if resource.data.text != '} allow read'; }
      }
      match /posts/{postId} { match/appFlags/{id}{ allow get; } }
      match /{path=**}/appViews/{id} { allow list; }
      match /appNotes/{rest=**} { allow read: if request.auth != null; }`;
    write('backend/firestore.rules', rules(own));
    write('backend/firestore.indexes.json', '{ "indexes": [{ "collectionGroup": "appNotes" }] }');
    write('backend/.env', 'GREETING=hello');
    write('backend/.env.d/note', '');
    write('backend/features.ts', feature('notes', 'appNotes/{id}', "needsNoErasing(one, 'Ids.')"));

    expect(await hearth('build')).toMatchObject({ code: 0, stderr: '' });
    expect(read('backend/dist/firestore.rules')).toMatch(
      /match \/appNotes.*function isActive\(\)/s,
    );
    const { indexes } = JSON.parse(read('backend/dist/firestore.indexes.json'));
    expect(indexes.map(({ collectionGroup }) => collectionGroup)).toEqual(
      expect.arrayContaining(['posts', 'appNotes']),
    );
    expect(read('backend/dist/functions/.env')).toBe('GREETING=hello');
  });

  test('names a package that fails once it is bundled', async () => {
    write('node_modules/sample-native/index.js', 'throw new Error("No binary");');
    write('backend/features.ts', "import 'sample-native'; export const features = {};");
    expect(await hearth('build')).toMatchObject(
      refusal(/package sample-native.*externalPackages/s),
    );
  });

  test.each([
    ['settings.json', '{ "regoin": "us-east1" }', /Unrecognized key: "regoin"/],
    ['settings.json', '{ "region": "Europe" }', /such as europe-west1/],
    ['settings.json', '{\n"region" "us-east1" }', /settings\.json is not valid JSON.*line 2/],
    ['settings.json', Buffer.from('\uFEFF{}', 'utf16le'), /not in UTF-8/],
    ['settings.json', '{ "activityKinds": ["liked"] }', /Hearth's own types/],
    [
      'settings.json',
      '{ "rateLimits": { "post.create": { "calls": 1, "perMs": 1 } } }',
      /"post\.create", which is no operation/,
    ],
    [
      'settings.json',
      '{ "limits": { "postLength": 50000 } }',
      /at most \d+.*512 kB.*limits\.postLength/s,
    ],
    ['settings.json', '{ "limits": { "attachments": 100 } }', /512 kB.*limits\.attachments/s],
    [
      'settings.json',
      '{ "limits": { "commentLength": 1e5, "bioLength": 1e5 } }',
      /larger comment.*larger profile/s,
    ],
    [
      'settings.json',
      '{ "limits": { "feedBroadcastAbove": 20000 } }',
      /at most 16000.*transaction/,
    ],
    ['settings.json', '{ "limits": { "feedCap": 20 } }', /at most 20.*limits\.feedBackfill/s],
    ['settings.json', '{ "likeKinds": ["a.b"] }', /name of a Firestore field/],
    ['settings.json', '{ "pushTexts": { "German": {} } }', /must be a language/],
    ['settings.json', '{ "pushTexts": { "de": { "liked": "x" } } }', /"liked", which is no type/],
    ['settings.json', '{ "externalPackages": ["absent"] }', /"absent", which is not installed/],
    [
      'features.ts',
      declaring("hooks: [before('post.create', nothing)]"),
      /post\.create, which is no operation/,
    ],
    ['features.ts', declaring("hooks: [before('posts.get', nothing)]"), /only reads/],
    [
      'features.ts',
      declaring("hooks: [before('posts.edit', nothing, { timeoutMs: 6e4 })]"),
      /at most 45000/,
    ],
    [
      'features.ts',
      declaring("hooks: [1, 2].map(() => after('posts.edit', nothing))"),
      /two hooks after/,
    ],
    ['features.ts', declaring('hooks: [nothing]'), /made with before/],
    [
      'features.ts',
      declaring("offers: [postType('Long run', z.object({}))]"),
      /must name the type of post/,
    ],
    ['features.ts', declaring("offers: [postType('run', { km: z.number() })]"), /needs a schema/],
    [
      'features.ts',
      declaring("offers: [postType('run', z.object({}), { sortBy: ['km'] })]"),
      /cannot filter or sort/,
    ],
    [
      'features.ts',
      declaring(
        "offers: [postType('a', z.object({ b: z.array(z.int()).optional() }), { filterBy: ['b'] })]",
      ),
      /holds a number/,
    ],
    [
      'features.ts',
      declaring("offers: [postType('a', z.object({}), { async check() {} })]"),
      /async check/,
    ],
    ['features.ts', declaring("offers: [before('posts.edit', nothing)]"), /goes under hooks/],
    ['features.ts', declaring("secrets: ['my key']"), /MODERATION_KEY/],
    ['settings.json', '{ "readLimits": true }', /must be false, or like/],
    [
      'settings.json',
      '{ "readLimits": { "feed.home": { "documents": 1, "perMs": 1 } } }',
      /readLimits names "feed\.home", which is no operation/,
    ],
    ['settings.json', '{ "nightly": { "schedule": "nightly" } }', /like "every day 03:00"/],
    ['firestore.rules', rules('match /{document=**} { allow read: if true; }'), /open Hearth's/],
    ['firestore.rules', rules('match /{name}/{id} { allow write }'), /open Hearth's/],
    ['firestore.rules', rules('match/{document=**}{ allow read }'), /open Hearth's/],
    ['firestore.rules', rules('match /users /{id} { allow read }'), /line 4: .* can't be read/],
    ['firestore.rules', rules('match /users/{id} {\n allow write; }'), /line 5: .* users\/\{/],
    ['firestore.rules', rules('match /meta/format { allow get: if false || true }'), /meta\//],
    ['firestore.rules', rules('match /{any=**}/messages/{id} { allow list }'), /conversations/],
    ['firestore.rules', rules('match /appNotes/{id} {'), /every brace closed/],
    ['firestore.rules', 'match /appNotes/{id} {}', /needs "rules_version/],
    [
      'firestore.indexes.json',
      '{ "fieldOverrides": [{ "collectionGroup": "posts", "fieldPath": "*" }] }',
      /overrides posts\.\*/,
    ],
    ['features.ts', 'export default {};', /No matching export.*"features"/],
    ['features.ts', feature('my notes', 'appNotes/{id}'), /needs a name/],
    ['features.ts', feature('notes', 'notes/{id}'), /like "appViews"/],
    ['features.ts', feature('notes', 'appNotes/{id}'), /personalData/],
    ['features.ts', feature('notes', 'appNotes'), /must write appNotes like/],
    ['features.ts', feature('notes', 'posts/{id}/appNotes/{id}'), /an id of its own/],
    [
      'features.ts',
      feature('notes', 'post/{postId}/appNotes/{id}'),
      /under post\/\{postId\}, which/,
    ],
    [
      'features.ts',
      feature('notes', 'appNotes/{id}', "needsNoErasing(one, 'Ids.')").replace('[one]', '[]'),
      /uses appNotes\/\{id\}, so it must list/,
    ],
    ['features.ts', 'export const features = { notes: { handlers: {} } };', /the list collections/],
    ['features.ts', '\nexport const features = JSON.parse("{");', /backend.features\.ts:2:/],
  ])('says what is wrong with %s (%#)', async (name, content, message) => {
    write(`backend/${name}`, content);
    expect(await hearth('build')).toMatchObject(refusal(message));
  });
});
