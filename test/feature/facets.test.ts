import fc from 'fast-check';
import { times } from '../support/bulk';
import { day, outcomeOf, soon } from '../support/community';
import { allPages, createWorld } from '../support/world';

let world, ana, vocabulary;
beforeEach(async () => {
  world = createWorld();
  ana = await world.person('ana');
  ({ vocabulary } = await world.admin());
});

const resolve = (slug) => ana.discovery.resolve({ slug });

test('any slug resolves as brute force does, and its canonical form to itself', async () => {
  const draw = (arbitrary, numRuns) => fc.sample(fc.noBias(arbitrary), { seed: 1, numRuns });
  const wordsOf = (letters, maxLength) =>
    fc.array(fc.constantFrom(...letters), { minLength: 1, maxLength });
  const phrases = [...new Set(draw(wordsOf('abcde', 3), 60).map((words) => words.join('-')))].slice(
    0,
    30,
  );
  const values = times(15, (n) => ({
    facet: `f${n % 4}`,
    value: phrases[n],
    aliases: [phrases[n + 15]],
  }));
  await vocabulary.setValues({ values });

  function bruteForce(words) {
    const [free, found] = [[...words], []];
    for (const length of [3, 2, 1]) {
      for (const at of free.keys()) {
        const phrase = times(length, (n) => free[at + n] ?? '?').join('-');
        const match = values.find(({ value, aliases }) => [value, ...aliases].includes(phrase));
        if (!match) continue;
        found.push({ ...match, at, length });
        free.fill(null, at, at + length);
      }
    }
    const facets = {};
    found.sort((a, b) => b.length - a.length || a.value.localeCompare(b.value));
    for (const { facet, value } of found) facets[facet] ??= value;
    const isUsed = (n) =>
      found.some(
        ({ facet, value, at, length }) => facets[facet] === value && n >= at && n < at + length,
      );
    return { facets, ignored: words.filter((_, n) => !isUsed(n)) };
  }

  for (const words of draw(wordsOf('abcdez', 12), 150)) {
    const { facets, ignored, canonical } = await resolve(words.join('-'));
    expect([words, { facets, ignored }]).toEqual([words, bruteForce(words)]);
    const again = await resolve(canonical);
    expect([again.facets, again.canonical, again.ignored]).toEqual([facets, canonical, []]);
  }
});

describe('with a vocabulary', () => {
  beforeEach(() =>
    vocabulary.setValues({
      values: [
        { facet: 'city', value: 'new-york', label: 'New York', aliases: ['NYC', 'Big Apple'] },
        { facet: 'city', value: 'York' },
        { facet: 'city', value: 'São Paulo' },
        { facet: 'activity', value: 'rock climbing', aliases: ['bouldering'] },
        { facet: 'music', value: 'rock' },
        { facet: 'level', value: 'beginner' },
      ],
    }),
  );

  test('words in any order, and aliases, lead to one slug in one round trip', async () => {
    const facets = { activity: 'rock-climbing', city: 'new-york', level: 'beginner' };
    const canonical = 'rock-climbing--new-york--beginner';
    expect(await resolve('beginner-new-york-rock-climbing')).toEqual({
      facets,
      labels: { ...facets, city: 'New York' },
      canonical,
      ignored: [],
    });
    const slug = '/Bouldering-in-the-BIG-apple_for+a beginner';
    expect(await resolve(slug)).toMatchObject({
      facets,
      canonical,
      ignored: ['in', 'the', 'for', 'a'],
    });
    expect(await world.meter(() => resolve(slug))).toMatchObject({ roundTrips: 1 });
    expect((await resolve('são-paulo')).canonical).toBe('sao-paulo');
  });

  test('a phrase has one meaning, also when two claim it at once', async () => {
    const set = (...values) => vocabulary.setValues({ values });
    for (const values of [
      [
        { facet: 'city', value: 'paris' },
        { facet: 'food', value: 'big-apple' },
      ],
      [{ facet: 'food', value: 'york' }],
      [
        { facet: 'food', value: 'pie' },
        { facet: 'food', value: 'tart', aliases: ['pie'] },
      ],
      [
        { facet: 'food', value: 'pie' },
        { facet: 'drink', value: 'pie' },
      ],
    ]) {
      expect(await world.refused(() => set(...values))).toMatchObject({ code: 'already-exists' });
    }
    const other = await world.admin('other');
    const outcomes = await Promise.all(
      [vocabulary, other.vocabulary].map(({ setValues }, n) =>
        outcomeOf(setValues({ values: [{ facet: 'city', value: `city${n}`, aliases: ['home'] }] })),
      ),
    );
    expect(outcomes.sort()).toEqual(['ok', 'phrase-taken']);

    await set({ facet: 'city', value: 'new-york' }, { facet: 'food', value: 'big-apple' });
    await vocabulary.removeValue({ value: 'rock' });
    expect(await resolve('big-apple-rock')).toMatchObject({
      canonical: 'big-apple',
      ignored: ['rock'],
    });
    expect((await ana.vocabulary.values({ facet: 'food' })).items).toEqual([
      { facet: 'food', value: 'big-apple', label: 'big-apple', aliases: [] },
    ]);
    expect(await world.refused(() => ana.vocabulary.setValues({ values: [] }))).toMatchObject({
      reason: 'not-admin',
    });
  });

  test('groups are browsed by any subset of their facets, and follow a patch', async () => {
    const create = (name, facets, access) => ana.groups.create({ name, facets, access });
    const { id: groupId } = await create('Both', { city: 'york', level: 'beginner' });
    await create('City', { city: 'york' }, 'approval');
    await create('Private', { city: 'york' }, 'private');
    await create('None');
    await world.settle();
    const names = async (facets) =>
      (await allPages(ana.discovery.groups, { facets, limit: 2 })).map(({ name }) => name);
    expect(await names()).toEqual(['None', 'City', 'Both']);
    expect(await names({ city: 'york' })).toEqual(['City', 'Both']);
    expect(await names({ level: 'beginner', city: 'york' })).toEqual(['Both']);
    expect(await names({ city: 'nowhere' })).toEqual([]);

    await vocabulary.removeValue({ value: 'beginner' });
    const { facets } = await ana.groups.update({
      groupId,
      patch: { facets: { city: null, music: 'rock' } },
    });
    expect(facets).toEqual({ level: 'beginner', music: 'rock' });
    expect(await names({ city: 'york' })).toEqual(['City']);
    await world.settle();
    expect(await names({ music: 'rock' })).toEqual(['Both']);
    expect(await world.refused(() => create('Wrong', { level: 'york' }))).toMatchObject({
      reason: 'unknown-facet-value',
      field: 'facets.level',
    });
  });

  test('events are browsed soonest first, while they are to come and for everyone', async () => {
    const facets = { city: 'york' };
    const create = (title, more) => ana.events.create({ title, startsAt: soon, facets, ...more });
    const { id: groupId } = await ana.groups.create({ name: 'Sample' });
    const { id: eventId } = await create('Later');
    await create('Sooner', { startsAt: '2030-01-02T00:00:00Z' });
    await create('In a group', { groupId, startsAt: '2030-03-01T00:00:00Z' });
    await create('Private', { visibility: 'private' });
    await world.settle();
    const titles = async () =>
      (await allPages(ana.discovery.events, { facets, limit: 2 })).map(({ title }) => title);
    expect(await titles()).toEqual(['Sooner', 'In a group', 'Later']);

    world.clock.advance(2 * day);
    await ana.groups.update({ groupId, patch: { access: 'private' } });
    await ana.events.update({ eventId, patch: { facets: null } });
    expect(await titles()).toEqual([]);
  });
});

test.each([
  [
    () => vocabulary.setValues({ values: [{ facet: 'language', value: 'C++' }] }),
    /put other signs in the label/,
  ],
  [
    () => vocabulary.setValues({ values: times(2, () => ({ facet: 'city', value: 'a' })) }),
    /given twice/,
  ],
  [() => vocabulary.setSynonyms({ phrases: ['tea', 'TEA'] }), /at least 2 different/],
  [
    () => ana.discovery.groups({ facets: { City: 'york' } }),
    /^facets.City: must be up to 32 of a-z/,
  ],
])('a refusal names its cause: %#', async (call, message) => {
  expect((await world.refused(call)).message).toMatch(message);
});
