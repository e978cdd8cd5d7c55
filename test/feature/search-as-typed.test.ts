// test/unit/search-matching.test.ts has the many spellings. Here they meet Firestore.
import { digest } from '../../functions/src/platform/digest';
import { searchSettings } from '../../functions/src/settings';
import { indexAsReleased } from '../support/released-search';
import { allPages, configure, createWorld } from '../support/world';

let world, ana;
beforeEach(async () => {
  world = createWorld();
  world.clock.stepMicros = 1;
  ana = await world.person('ana');
});

async function post(...texts) {
  for (const text of texts) await ana.posts.create({ text });
  await world.settle();
}

/** Takes, for each query, the texts or titles that it must find, the oldest first. */
async function expectResults(expected, more = {}) {
  const found = await Promise.all(
    Object.keys(expected).map(async (query) => {
      const items = await allPages(ana.discovery.search, { query, limit: 2, ...more });
      return [query, items.map(({ post, question }) => post?.text ?? question.title).reverse()];
    }),
  );
  expect(Object.fromEntries(found)).toEqual(expected);
}

test('released texts and people are found before a repair, and in every way after it', async () => {
  const texts = [
    'two kittens don’t',
    '고양이가 잔다',
    'کتاب',
    'C++ 🌱',
    'C rain maple',
    '#rain @maple',
  ];
  await post(...texts, 'a red fox', 'fox in red');
  const [kittens, cat, book, cpp, plain, marked] = texts;
  const { id: groupId } = await ana.groups.create({ name: 'Sample' });
  await ana.questions.ask({ groupId, title: 'Red', tags: ['rain'], text: 'Fox cubs, @maple?' });
  for (const [handle, displayName] of Object.entries({ m: 'Mira Stone', s: "O'Hara", a: 'علی' }))
    await world.caller(handle).profiles.create({ handle: handle.repeat(3), displayName });
  await world.settle();
  await indexAsReleased(world);

  const always = {
    'kittens don’t': [kittens],
    고양이가: [cat],
    کتاب: [book],
    كتاب: [book],
    'C++': [cpp],
    '🌱': [cpp],
    '#rain': [marked, 'Red'],
    '@maple': [marked, 'Red'],
    rain: [plain, marked, 'Red'],
    '“red fox”': ['a red fox'],
    '"fox cubs': ['Red'],
  };
  const namesFor = (...prefixes) =>
    Promise.all(
      prefixes.map(async (prefix) =>
        (await ana.discovery.people({ prefix })).items.map(({ handle }) => handle).join(),
      ),
    );
  await expectResults(always);
  await expectResults({ '#rain': ['Red'], cubs: ['Red'] }, { type: 'question' });
  expect(await namesFor('stone mira', 'o’h', 'علی', 'علي')).toEqual(['mmm', 'sss', 'aaa', 'aaa']);

  await post('more #rain');
  await expectResults({ '#rain': [marked, 'Red', 'more #rain'] });

  await world.audit({ repair: true });
  await expectResults({
    ...always,
    '#rain': [marked, 'Red', 'more #rain'],
    rain: [...always.rain, 'more #rain'],
    'kitten dont': [kittens],
    고양이: [cat],
  });
  await expectResults({ '#rain': ['Red'], cub: ['Red'] }, { type: 'question' });
  expect(await namesFor('sto mi', 'o’h', 'ohara', 'علی')).toEqual(['mmm', 'sss', 'sss', 'aaa']);
});

test("alt texts and a poll's options are searched, each as a text of its own", async () => {
  const attachments = [{ type: 'image', url: 'https://example.com/a.jpg', alt: 'Two grey herons' }];
  await ana.posts.create({ text: 'Look', attachments });
  await ana.posts.create({ text: 'Which?', poll: { options: ['Grey', 'Heron'] } });
  await world.settle();
  await expectResults({
    'grey heron': ['Look', 'Which?'],
    '"grey heron"': [],
    '"grey herons"': ['Look'],
  });
});

test('a language that is removed stops at once, and one that is added waits for a repair', async () => {
  await post('walking', 'Häuser');
  configure(searchSettings, { languages: ['german'] });
  await expectResults({ walking: ['walking'], walk: [], hauser: ['Häuser'], haus: [] });
  await world.audit({ repair: true });
  await expectResults({ walking: ['walking'], haus: ['Häuser'] });
});

describe('synonyms', () => {
  test('work with word forms and signs, but not for a tag or inside quotes', async () => {
    const { vocabulary } = await world.admin();
    for (const set of ['puppy,young dog', 'C++,cpp', 'C#,csharp', '🌱,seedling', 'tea,chai'])
      await vocabulary.setSynonyms({ phrases: set.split(',') });
    await post('young dogs', 'puppies', 'C', 'cpp', 'C#', 'seedlings', '#tea', '#chai red fox');
    await expectResults({
      puppies: ['young dogs', 'puppies'],
      'young dog': ['young dogs', 'puppies'],
      '"young dogs"': ['young dogs'],
      'c++': ['cpp'],
      csharp: ['C#'],
      '🌱': ['seedlings'],
      '#tea': ['#tea'],
      'teas "red fox"': ['#chai red fox'],
    });
  });

  test('of the first release keep their meaning and their phrases', async () => {
    const sets = [
      { phrases: ['C++', 'cpp'], keys: ['c', 'cpp'] },
      { phrases: ["rock'n'roll", 'کتاب'], keys: ['rock-n-roll', 'کتاب'] },
    ];
    for (const set of sets)
      await world.observer.collection('synonyms').add({ ...set, createdAt: new Date() });
    await post('cpp', 'C', 'rock’n’roll', 'كتاب');
    const both = ['rock’n’roll', 'كتاب'];
    await expectResults({ 'c++': ['cpp'], c: ['C'], "rock'n'roll": both, كتاب: both });

    const { vocabulary } = await world.admin();
    for (const taken of ['c++', 'Rock’n’Roll', 'كتاب']) {
      expect(
        await world.refused(() => vocabulary.setSynonyms({ phrases: [taken, 'other'] })),
      ).toMatchObject({ reason: 'phrase-taken' });
    }
  });
});

test('a facet value keeps its spelling, and is found from either keyboard', async () => {
  const { vocabulary } = await world.admin();
  await vocabulary.setValues({ values: [{ facet: 'city', value: 'کرج' }] });
  for (const slug of ['کرج', 'كرج'])
    expect((await ana.discovery.resolve({ slug })).facets).toEqual({ city: 'کرج' });
});

test('an interest that the first release stored is shared from either keyboard', async () => {
  const ben = await world.person('ben');
  await ana.profiles.update({ patch: { interests: ['كتاب'] } });
  await ben.profiles.update({ patch: { interests: ['کتاب'] } });
  const key = `${Buffer.from(ben.id).toString('base64url')}:${digest('کتاب').slice(0, 4)}`;
  await world.observer.doc('rolls/0').set({ members: { [key]: 1 } });
  expect((await ana.discovery.deck({ sharedInterests: true })).items).toMatchObject([
    { id: ben.id },
  ]);
});
