// What `hearth init --features` and the setting `features` make of an app.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { askForFeatures } from '../../cli/choose-features';
import { catalog } from '../../functions/src/features/catalog';
import { loadFunctions } from '../support/built-functions';
import { attempt, hearthCommand } from '../support/commands';
import { createAppFolder } from '../support/sandbox';

let app;
beforeEach(async () => (app = await createAppFolder()));
afterEach(() => app.remove());

const hearth = (...args) => attempt(app.root, [...hearthCommand, ...args]);
const read = (path) => readFileSync(join(app.root, 'backend', path), 'utf8');
const write = (path, text) => writeFileSync(join(app.root, 'backend', path), text);
const refusal = (message) => ({ code: 2, stderr: expect.stringMatching(message) });

/** The built functions' names, and the features whose declarations a cold start has loaded. */
function loadBuilt() {
  const { endpoints, files } = loadFunctions(app.root);
  const sources = files.flatMap((file) => JSON.parse(readFileSync(`${file}.map`, 'utf8')).sources);
  return {
    functions: Object.keys(endpoints),
    loaded: sources.flatMap((path) => /features\/(\w+)\/index\.ts$/.exec(path)?.[1] ?? []),
  };
}

describe('init', () => {
  const social = 'profiles graph posts likes comments feeds notifications moderation account'.split(
    ' ',
  );

  test.each([
    [['social'], social],
    [[' Posts, likes '], ['posts', 'likes']],
    [
      ['posts,', 'likes', 'feeds'],
      ['posts', 'likes', 'feeds'],
    ],
    [['["follows", "graph"]'], ['graph']],
  ])('takes --features %j, and can be repeated', async (typed, features) => {
    expect((await hearth('init', '--features', ...typed)).code).toBe(0);
    expect(JSON.parse(read('settings.json'))).toMatchObject({
      features,
      callables: 'one',
      reservedHandles: expect.arrayContaining(['admin', 'support', 'moderator']),
      handleHoldDays: 30,
      communityNotifications: true,
    });
    expect((await hearth('init', '--features', ...typed)).code).toBe(0);
  });

  test('chooses nothing in a script, and replaces no choice', async () => {
    await hearth('init');
    expect(await hearth('init', '--features', 'posts')).toMatchObject(
      refusal(/set "features": \["posts"\] there/),
    );
    expect(JSON.parse(read('settings.json'))).toEqual({
      region: 'us-central1',
      enforceAppCheck: false,
    });
  });

  test.each([
    ['posts,lieks', /no feature "lieks". Choose from: profiles, graph/],
    [' , ', /at least one/],
  ])('makes nothing of --features %j', async (typed, message) => {
    expect(await hearth('init', '--features', typed)).toMatchObject(refusal(message));
    expect(existsSync(join(app.root, 'backend'))).toBe(false);
  });

  test('asks until the answer is valid, and takes social for none', async () => {
    const said = [];
    for (const level of ['log', 'error'])
      jest.spyOn(console, level).mockImplementation((line) => said.push(line));
    const answer = (text) =>
      askForFeatures({ input: new PassThrough().end(text), output: new PassThrough() });

    expect(await answer('lieks\nposts likes\n')).toEqual(['posts', 'likes']);
    expect(said.join('\n')).toMatch(/likes +Likes of several kinds.*no feature "lieks"/s);
    expect(await answer('\n')).toEqual(social);
    await expect(answer('')).rejects.toThrow('nothing was changed');
  });
});

describe('build', () => {
  beforeEach(() => hearth('init'));
  const build = (settings) => {
    write('settings.json', JSON.stringify(settings));
    return hearth('build');
  };
  const indexed = () => {
    const { indexes, fieldOverrides } = JSON.parse(read('dist/firestore.indexes.json'));
    return [...indexes, ...fieldOverrides].map(({ collectionGroup }) => collectionGroup);
  };

  test('makes nothing for what is off, and loads none of it', async () => {
    expect((await build({ features: ['feeds', 'likes'], callables: 'one' })).code).toBe(0);
    const { functions, loaded } = loadBuilt();
    const triggers = [
      'users',
      'relations',
      'posts',
      'underPosts',
      'feedReaders',
      'tombstones',
      'shards',
    ];
    expect(functions.sort()).toEqual(
      [
        'hearth',
        'authUserDeleted',
        'deriveJobs',
        'nightlyAudit',
        ...triggers.map((name) => `derive-${name}`),
      ].sort(),
    );
    expect(loaded.sort()).toEqual(['account', 'feeds', 'graph', 'likes', 'posts', 'profiles']);
    expect(
      read('dist/firestore.rules') +
        read('dist/firestore.indexes.json').replaceAll(/collectionGroup|_GROUP/g, ''),
    ).not.toMatch(
      /groups|group\.id|groupId|member|lists|patches|conversation|message|repost|comment|notification/i,
    );
  });

  test('keeps the callables of what is on, and the indexes of what is retired', async () => {
    await build({
      features: ['posts'],
      retiredFeatures: ['messages'],
      rateLimits: { 'messages.send': { calls: 1, perMs: 1 } },
    });
    const { functions } = loadBuilt();
    expect(functions.filter((name) => name in catalog)).toEqual(['profiles', 'posts', 'account']);
    expect(functions.join()).not.toMatch(/conversations/);
    expect(indexed()).toContain('messages');
    expect(read('dist/firestore.rules')).not.toContain('conversations');
  });

  test.each([
    [
      { features: ['posts', 'lieks'] },
      /no feature "lieks". Choose from: profiles, graph.*features\[1\]/s,
    ],
    [{ features: 'social' }, /must be a list of names/],
    [{ retiredFeatures: ['constructor'] }, /no feature "constructor"/],
    [{ retiredFeatures: ['messages'] }, /"messages", which is on/],
    [{ features: ['feeds'], retiredFeatures: ['follows'] }, /"graph", which is on/],
    [{ callables: 'two' }, /"one"/],
  ])('refuses %j', async (settings, message) => {
    expect(await build(settings)).toMatchObject(refusal(message));
  });

  describe("with an app's own feature", () => {
    const declare = (more) =>
      write(
        'features.ts',
        `import * as h from 'hearth/server';
        const seen = h.collection('posts/{postId}/appSeen/{userId}').of();
        export const features = { seen: h.defineFeature({}, {
          handlers: {}, collections: [seen], derivations: h.cascade(h.posts, seen),
          personalData: [h.needsNoErasing(seen, 'Ids.')], ${more}
        }) };`,
      );

    test('brings what it requires, and composes its rules and indexes', async () => {
      declare(
        `requires: ['posts'], indexes: [h.indexAcross(seen, 'userId')], rules: [h.allow(seen, { get: 'isUser(userId)' })]`,
      );
      expect((await build({ features: [] })).stdout).toContain('on: profiles, posts, account');
      expect(read('dist/firestore.rules')).toMatch(
        /appSeen\/\{userId\} \{\s+allow get: if isUser\(userId\);/,
      );
      // No exemption, and the field keeps its automatic indexes.
      const { fieldOverrides } = JSON.parse(read('dist/firestore.indexes.json'));
      expect(
        fieldOverrides.filter(({ collectionGroup }) => collectionGroup === 'appSeen'),
      ).toMatchObject([{ fieldPath: 'userId', indexes: { length: 4 } }]);
    });

    test.each([
      ['', /uses posts\/\{postId\}, whose feature is off. Give it requires: \['posts'\]/],
      ["requires: ['psots']", /no feature "psots"/],
      ["requires: ['posts'], offers: [h.actionsFrom(h.likes, () => [])]", /requires: \['likes'\]/],
      ['rateLimits: { nope: { calls: 1, perMs: 1 } }', /nope, which is no operation/],
      [
        "requires: ['posts'], rules: [h.allow(h.posts, { get: 'true' })]",
        /would open Hearth's posts/,
      ],
      [
        "requires: ['posts'], offers: [h.notificationType('like', { push: '' })]",
        /like "app-long-run"/,
      ],
    ])('says what is wrong with {%s}', async (more, message) => {
      declare(more);
      expect(await build({ features: [] })).toMatchObject(refusal(message));
    });
  });
});
