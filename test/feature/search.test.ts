import fc from 'fast-check';
import { searchLimits } from '../../functions/src/features/discovery/limits';
import { times } from '../support/bulk';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, configure, createWorld } from '../support/world';

let world, ana;
beforeEach(async () => {
  world = createWorld();
  ana = await world.person('ana');
});

const sample = (arbitrary, numRuns, seed = 1) => fc.sample(fc.noBias(arbitrary), { seed, numRuns });
const handlesFor = async (prefix) =>
  (await allPages(ana.discovery.people, { prefix, limit: 3 })).map(({ handle }) => handle);
const textsFor = async (query, more) =>
  (await allPages(ana.discovery.search, { query, limit: 3, ...more })).map(
    ({ post, question }) => post?.text ?? question.title,
  );
const signUp = (handle, displayName) =>
  world.caller(`${handle}-id`).profiles.create({ handle, displayName });

describe('people', () => {
  test('any prefix finds exactly those whom brute force finds, each once', async () => {
    // Each word with its plain spelling, which is all that brute force looks at.
    const plain = {
      Ana: 'ana',
      ÁNGEL: 'angel',
      Åsa: 'asa',
      Weiß: 'weiss',
      Ёлка: 'елка',
      Σοφός: 'σοφοσ',
      田中: '田中',
      김민수: '김민수',
      'a😀': 'a😀',
      𞤀𞤣: '𞤢𞤣',
    };
    const names = sample(
      fc.array(fc.constantFrom(...Object.keys(plain)), { minLength: 1, maxLength: 3 }),
      30,
    );
    const people = names.map((words, n) => ({ handle: `${['An', 'we_', 'x'][n % 3]}${n}`, words }));
    for (const { handle, words } of people) await signUp(handle, words.join(' '));
    await ana.profiles.update({ patch: { displayName: 'Ana' } });
    people.push({ handle: 'ana', words: ['Ana'] });
    await world.settle(chaotically(1));

    const prefixes = [...Object.values(plain), 'an1', 'we_1', 'na', 'x2'].flatMap((word) =>
      [...word].map((_, at) => [...word].slice(0, at + 1).join('')),
    );
    for (const prefix of new Set(prefixes)) {
      const expected = people
        .filter(({ handle, words }) =>
          [handle.toLowerCase(), ...words.map((word) => plain[word])].some((word) =>
            word.startsWith(prefix),
          ),
        )
        .map(({ handle }) => handle);
      expect([prefix, (await handlesFor(prefix.toUpperCase())).sort()]).toEqual([
        prefix,
        expected.sort(),
      ]);
    }
  });

  test('as typed, short handles first, and following a rename at once', async () => {
    await signUp('anabel', "Jean-Luc O'Brien");
    await signUp('long', `${'a'.repeat(40)}b 山田太郎`);
    await world.settle();
    expect(await handlesFor(' @Ána')).toEqual(['ana', 'anabel']);
    for (const prefix of ['luc', 'jean  l', 'o’b', 'brien'])
      expect(await handlesFor(prefix)).toEqual(['anabel']);
    for (const prefix of [`${'a'.repeat(40)}b`, '太郎'])
      expect(await handlesFor(prefix)).toEqual(['long']);
    expect(await handlesFor(`${'a'.repeat(40)}c`)).toEqual([]);

    await world.caller('anabel-id').profiles.rename({ handle: 'bel' });
    expect(await handlesFor('ana')).toEqual(['ana']);
    await world.settle();
    expect(await handlesFor('bel')).toEqual(['bel']);
  });
});

test('tags complete without accents, the most used first', async () => {
  for (const text of ['#café #cat', '#Café #caravan', '#café #cat #dog'])
    await ana.posts.create({ text });
  await ana.posts.create({ text: '#cabal', visibility: 'followers' });
  await world.settle(chaotically(1));
  expect(await allPages(ana.discovery.tags, { prefix: '#CA', limit: 2 })).toEqual([
    { tag: 'café', counts: { posts: 3 } },
    { tag: 'cat', counts: { posts: 2 } },
    { tag: 'caravan', counts: { posts: 1 } },
  ]);
  expect((await ana.discovery.tags({ prefix: 'cafe' })).items).toHaveLength(1);
});

test('tags of any length page, and a cursor holds none of them', async () => {
  const long = `te${'z'.repeat(130)}`;
  for (const text of [`#${long} #tea`, `#${long}`]) await ana.posts.create({ text });
  await world.settle();
  const input = { prefix: 'te', limit: 1 };
  expect((await allPages(ana.discovery.tags, input)).map(({ tag }) => tag)).toEqual([long, 'tea']);
  const { cursor } = await ana.discovery.tags(input);
  expect(Buffer.from(cursor, 'base64url').toString()).not.toContain('tezz');
});

test("a private account's posts can't crowd a tag out", async () => {
  configure(searchLimits, { postsCheckedPerTag: 2 });
  const ben = await world.person('ben');
  await ben.profiles.update({ patch: { private: true } });
  for (const one of [ana, ben, ben]) await one.posts.create({ text: '#tea' });
  await world.settle();
  expect((await ana.discovery.tags({ prefix: 't' })).items).toEqual([
    { tag: 'tea', counts: { posts: 1 } },
  ]);
});

describe('keywords', () => {
  test('a trade mark sign is no part of a word', async () => {
    await ana.posts.create({ text: 'Sample™' });
    await world.settle();
    expect(await textsFor('sample')).toEqual(['Sample™']);
  });

  test('any query finds what brute force finds, newest first, with and without synonyms', async () => {
    const words = ['tea', 'Chai', 'café', 'new', 'york', 'NYC', '咖啡', 'ラーメン', 'чай'];
    const texts = sample(fc.shuffledSubarray(words, { minLength: 1, maxLength: 6 }), 40);
    const { id: groupId } = await ana.groups.create({ name: 'Sample' });
    world.clock.stepMicros = 1;
    for (const [n, text] of texts.map((some) => some.join(', ')).entries()) {
      await (n % 4
        ? ana.posts.create({ text })
        : ana.questions.ask({ groupId, title: text, text: '?' }));
    }
    await world.settle(chaotically(1));

    const expectToFind = async (meaningsOf) => {
      // Apart, so that no two make a phrase.
      for (const query of sample(
        fc.shuffledSubarray(
          words.filter((word) => word !== 'new'),
          { minLength: 1, maxLength: 3 },
        ),
        25,
        2,
      )) {
        const has = (text) =>
          query.every((word) =>
            meaningsOf(word).some((phrase) => phrase.every((one) => text.includes(one))),
          );
        const expected = texts
          .filter(has)
          .map((text) => text.join(', '))
          .reverse();
        expect([query, await textsFor(query.join(' ').toUpperCase())]).toEqual([query, expected]);
      }
    };
    await expectToFind((word) => [[word]]);

    const admin = await world.admin();
    const sets = [
      [['tea'], ['Chai'], ['чай']],
      [['NYC'], ['new', 'york']],
    ];
    for (const set of sets)
      await admin.vocabulary.setSynonyms({ phrases: set.map((phrase) => phrase.join(' ')) });
    await expectToFind(
      (word) => sets.find((set) => set.some((phrase) => phrase.join() === word)) ?? [[word]],
    );
    expect(await textsFor('new york')).toEqual(await textsFor('nyc'));
  });

  test('finds words in Chinese and Japanese sentences, and in one type alone', async () => {
    const { id: groupId } = await ana.groups.create({ name: 'Sample' });
    await ana.posts.create({ text: '東京でラーメンを食べた' });
    await ana.posts.create({ text: '我喜欢喝咖啡' });
    await ana.questions.ask({ groupId, title: 'Where?', text: '哪里有咖啡', tags: ['beans'] });
    await world.settle();
    expect(await textsFor('ラーメン　東京')).toEqual(['東京でラーメンを食べた']);
    expect(await textsFor('咖啡')).toEqual(['Where?', '我喜欢喝咖啡']);
    expect(await textsFor('咖啡', { type: 'post' })).toEqual(['我喜欢喝咖啡']);
    expect(await textsFor('beans where', { type: 'question' })).toEqual(['Where?']);
  });

  test('an edit takes a text out at once, and its index is one capped document', async () => {
    const { id: groupId } = await ana.groups.create({ name: 'Sample' });
    const { id: postId } = await ana.posts.create({ text: 'old word' });
    await ana.questions.ask({
      groupId,
      title: 'Long',
      text: times(3000, (n) => `w${n}`).join(' '),
    });
    await world.settle();
    const { docs } = await world.observer.collection('textIndex').get();
    expect(docs.map((doc) => Object.keys(doc.get('terms')).length)).toEqual([
      searchLimits.wordsIndexed + 1,
      3,
    ]);

    await ana.posts.edit({ postId, patch: { text: 'new words' } });
    expect(await textsFor('old')).toEqual([]);
    await world.settle();
    expect(await textsFor('words new')).toEqual(['new words']);
  });

  test("a group's questions are indexed only while it is open", async () => {
    const { id: groupId } = await ana.groups.create({ name: 'Sample', access: 'approval' });
    await ana.questions.ask({ groupId, title: 'Secret', text: '?' });
    for (const [access, found] of [
      ['private', []],
      ['open', ['Secret']],
      ['approval', []],
    ]) {
      await ana.groups.update({ groupId, patch: { access } });
      expect(await textsFor('secret')).toEqual([]);
      await world.settle();
      expect([await textsFor('secret'), (await world.idsIn('textIndex')).length]).toEqual([
        found,
        found.length,
      ]);
    }
  });

  test('more synonyms than one query holds still give exact results', async () => {
    const admin = await world.admin();
    for (const letter of 'abc')
      await admin.vocabulary.setSynonyms({ phrases: times(15, (n) => `${letter}${n} x y z`) });
    for (const text of ['a1 b2 c3 x y z', 'a1 b2 x y z', 'a1 c3 x y z'])
      await ana.posts.create({ text });
    await world.settle();
    expect(await textsFor('a0 x y z b0 x y z c0 x y z', { type: 'post' })).toEqual([
      'a1 b2 c3 x y z',
    ]);
  });

  test('admins alone keep synonyms, and a phrase is in one set', async () => {
    const { vocabulary } = await world.admin();
    const { id: setId } = await vocabulary.setSynonyms({ phrases: ['tea', 'chai'] });
    expect(await world.refused(() => ana.vocabulary.removeSynonyms({ setId }))).toMatchObject({
      reason: 'not-admin',
    });
    expect(
      await world.refused(() => vocabulary.setSynonyms({ phrases: ['TÉA', 'brew'] })),
    ).toMatchObject({ reason: 'phrase-taken', holder: setId });
    await vocabulary.setSynonyms({ setId, phrases: ['tea', 'brew'] });
    expect((await vocabulary.synonyms()).items).toEqual([{ id: setId, phrases: ['tea', 'brew'] }]);
    await vocabulary.removeSynonyms({ setId });
    expect((await vocabulary.synonyms()).items).toEqual([]);
  });
});

test('empty and odd queries find nothing, and huge ones are refused by name', async () => {
  await ana.posts.create({ text: '#tea' });
  await world.settle();
  const { people, tags, search, resolve } = ana.discovery;
  const odd = [
    '',
    ' ',
    '@',
    '#',
    '/',
    '..',
    '__x__',
    '\0',
    '\uD800',
    '\u0301',
    '\uF8FF',
    '*',
    'constructor',
    '𠮷'.repeat(15),
    'क्'.repeat(250),
  ];
  for (const text of odd) {
    for (const page of [
      people({ prefix: text }),
      tags({ prefix: text }),
      search({ query: text }),
    ]) {
      expect([text, await page]).toEqual([text, { items: [], cursor: null }]);
    }
    expect(await resolve({ slug: text })).toMatchObject({ facets: {}, canonical: '' });
  }
  for (const [list, field, text] of [
    [people, 'prefix', 'a'.repeat(1e6)],
    [search, 'query', 'a '.repeat(21)],
    [resolve, 'slug', 'a-'.repeat(61)],
    [(input) => search({ query: 'tea', ...input }), 'cursor', 'nonsense'],
  ]) {
    expect(await world.refused(() => list({ [field]: text }))).toMatchObject({
      code: 'invalid-argument',
      field,
    });
  }
});
