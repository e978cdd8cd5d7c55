// Any query or slug gets a clear refusal or a right answer, from the real Firestore.
import fc from 'fast-check';
import { searchSettings } from '../../functions/src/settings';
import { times } from '../support/bulk';
import { typedText } from '../support/typed-text';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, vocabulary;
beforeEach(async () => {
  world = createWorld();
  world.clock.stepMicros = 1;
  ana = await world.person('ana');
  ({ vocabulary } = await world.admin());
});

const sample = (arbitrary, numRuns, seed = 1) => fc.sample(fc.noBias(arbitrary), { seed, numRuns });
const longText = fc.array(typedText, { minLength: 1, maxLength: 8 }).map((some) => some.join(' '));

/** The result, or `undefined` after a refusal that names the field. */
const answerTo = (call, field) =>
  call.catch((error) => {
    if (error.details?.reason === 'phrase-taken') return undefined;
    if (error.code !== 'invalid-argument') throw error;
    expect(error.details.field).toMatch(field);
    return undefined;
  });

test('any text is found by itself, whatever the synonyms', async () => {
  configure(searchSettings, { languages: ['english', 'russian', 'turkish'] });
  const texts = sample(longText, 60);
  for (const phrases of sample(fc.array(typedText, { minLength: 2, maxLength: 3 }), 60, 2))
    await answerTo(vocabulary.setSynonyms({ phrases }), /^phrases/);
  const ids = [];
  for (const text of texts) ids.push((await answerTo(ana.posts.create({ text }), /^text/))?.id);
  await world.settle();

  let found = 0;
  for (const [n, query] of texts.entries()) {
    await answerTo(ana.discovery.people({ prefix: query }), /^prefix$/);
    const items = await answerTo(allPages(ana.discovery.search, { query }), /^query$/);
    // A post's text loses the controls that could hide or reorder its words.
    const post = ids[n] && (await world.read(`posts/${ids[n]}`));
    if (!items || post?.text !== query.trim() || !/[a-z]/.test(query)) continue;
    expect([query, items.map((item) => item.post.id)]).toEqual([
      query,
      expect.arrayContaining([ids[n]]),
    ]);
    found++;
  }
  expect(found).toBeGreaterThan(10);
});

test('any mix of words, signs and phrases finds what a naive model finds', async () => {
  // Each word of a text, with the words of a query that find it.
  const findersOf = {
    kitten: 'kitten kittens cat',
    kittens: 'kitten kittens cat',
    cat: 'kitten kittens cat',
    'don’t': 'dont don’t',
    'C++': 'C++ C',
    C: 'C',
    '🌱': '🌱',
    '#rain': '#rain rain',
    rain: 'rain',
    '@maple': '@maple maple',
    maple: 'maple',
  };
  await vocabulary.setSynonyms({ phrases: ['kitten', 'cat', ...times(13, (n) => `w${n} toys`)] });
  const wordsOf = (words, maxLength) =>
    fc.array(fc.constantFrom(...words), { minLength: 1, maxLength });
  const texts = sample(wordsOf(Object.keys(findersOf), 7), 25);
  for (const words of texts) await ana.posts.create({ text: words.join(' ') });
  await world.settle();

  const loose = wordsOf([...Object.keys(findersOf), 'dont'], 3);
  const phrase = fc.oneof(fc.constant([]), wordsOf(['kitten', 'kittens', 'cat', '🌱'], 2));
  for (const [words, quoted] of sample(fc.tuple(loose, phrase), 60, 3)) {
    const query = `${words.join(' ')} "${quoted.join(' ')}"`;
    const expected = texts
      .filter((text) =>
        words.every((word) => text.some((one) => findersOf[one].split(' ').includes(word))),
      )
      .map((text) => text.join(' '))
      .filter((text) => quoted.length === 0 || ` ${text} `.includes(` ${quoted.join(' ')} `));
    const items = await allPages(ana.discovery.search, { query, limit: 10 });
    expect([query, items.map(({ post }) => post.text)]).toEqual([query, expected.reverse()]);
  }
});

test('any text that becomes a value or an alias resolves to it, and any slug to a stable link', async () => {
  let accepted = 0;
  for (const [n, typed] of sample(typedText, 120).entries()) {
    const one =
      n % 2
        ? { value: `v${n}`, aliases: [typed] }
        : { value: typed.replace(/[^\p{L}\p{M}\p{N} ]/gu, '') };
    const set = await answerTo(
      vocabulary.setValues({ values: [{ facet: 'f', ...one }] }),
      /^values/,
    );
    if (!set) continue;
    const [{ value }] = set.values;
    for (const slug of [value, (one.aliases?.[0] ?? one.value).replace(/-+/g, '-')])
      expect([slug, (await ana.discovery.resolve({ slug })).facets]).toEqual([slug, { f: value }]);
    accepted++;
  }
  expect(accepted).toBeGreaterThan(40);

  for (const slug of sample(longText, 80, 2)) {
    const link = await answerTo(ana.discovery.resolve({ slug }), /^slug$/);
    if (link)
      expect(await ana.discovery.resolve({ slug: link.canonical })).toEqual({
        ...link,
        ignored: [],
      });
  }
});
