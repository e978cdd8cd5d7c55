import { facetLimits } from '../../functions/src/features/discovery/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { day, soon } from '../support/community';
import { allPages, configure, createWorld } from '../support/world';

const [york, rome] = [{ city: 'york' }, { city: 'rome' }];
const values = [
  { facet: 'city', value: 'york', label: 'York' },
  { facet: 'city', value: 'rome' },
  { facet: 'level', value: 'beginner' },
];

let world, ana, ben, vocabulary;
async function start(options) {
  world = createWorld(options);
  [ana, ben] = await world.people('ana', 'ben');
  ({ vocabulary } = await world.admin());
  await vocabulary.setValues({ values });
}

const group = async (facets, more) => ({
  groupId: (await ana.groups.create({ name: 'Sample', facets, ...more })).id,
});
const event = async (facets, more) => ({
  eventId: (await ana.events.create({ title: 'Sample', startsAt: soon, facets, ...more })).id,
});

/** `[groups, events]` by value. */
async function counted(input) {
  const items = await allPages(ben.discovery.facets, { limit: 2, ...input });
  return Object.fromEntries(items.map(({ value, counts: c }) => [value, [c.groups, c.events]]));
}

/** The counts, once each has been compared with its lists. */
async function agreed(facets = {}) {
  for (const { facet, value, counts } of await allPages(ben.discovery.facets, { facets })) {
    const input = { facets: { ...facets, [facet]: value } };
    const [groups, events] = await Promise.all(
      ['groups', 'events'].map(async (op) => (await allPages(ben.discovery[op], input)).length),
    );
    expect({ value, ...counts }).toEqual({ value, groups, events, total: groups + events });
  }
  return counted({ facets });
}

describe('with groups and events', () => {
  beforeEach(() => start());

  test('each value counts groups, events and both, within the facets already chosen', async () => {
    await group({ ...york, level: 'beginner' });
    await group(york, { access: 'approval' });
    await event(york, await group(rome));
    await event({ ...rome, level: 'beginner' });
    await world.settle();

    expect((await ben.discovery.facets({ facet: 'city' })).items).toMatchObject([
      { value: 'york', label: 'York', counts: { groups: 2, events: 1, total: 3 }, isCapped: false },
      { value: 'rome', counts: { groups: 1, events: 1, total: 2 } },
    ]);
    expect(await agreed({ level: 'beginner' })).toEqual({
      york: [1, 0],
      rome: [0, 1],
      beginner: [1, 1],
    });
    // Another city would replace the chosen one.
    expect(await agreed({ city: 'york' })).toEqual({
      york: [2, 1],
      rome: [1, 1],
      beginner: [1, 0],
    });
    expect(await counted({ facets: { city: ' York' } })).toEqual(await counted({ facets: york }));
    expect(await counted({ facet: 'level', type: 'group' })).toEqual({ beginner: [1, null] });
    expect(await counted({ facet: 'level', type: 'event' })).toEqual({ beginner: [null, 1] });
  });

  test('the answer is the same with and without what is private', async () => {
    const before = await ben.discovery.facets();
    await event(york, await group(york, { access: 'private' }));
    await event(york, await group({}, { access: 'approval' }));
    await event(york, { visibility: 'private' });
    await world.settle();
    for (const caller of [ana, ben]) expect(await caller.discovery.facets()).toEqual(before);
  });

  test.each([[{ facets: rome }], [{ startsAt: '2031-01-01T00:00:00Z' }]])(
    'an edit of %j in a group that has just closed is never counted',
    async (patch) => {
      const inGroup = await group({});
      const ids = await event(york, inGroup);
      await world.settle();
      await ana.groups.update({ ...inGroup, patch: { access: 'private' } });
      const delayed = world.pump.events.splice(0);
      await ana.events.update({ ...ids, patch });
      await world.settle();
      expect(await counted({ facet: 'city' })).toEqual({ york: [0, 0], rome: [0, 0] });

      await ana.groups.update({ ...inGroup, patch: { access: 'open' } });
      world.pump.events.push(...delayed);
      await world.settle();
      expect((await agreed())[patch.facets?.city ?? 'york']).toEqual([0, 1]);
    },
  );

  test('an event stops counting when it starts, without a write', async () => {
    await event(york, { startsAt: '2030-01-02T00:00:00Z' });
    await event(york);
    await world.settle();
    expect((await agreed()).york).toEqual([0, 2]);
    world.clock.advance(2 * day);
    expect((await agreed()).york).toEqual([0, 1]);
  });

  test.each([1, 2])('counts end exact after repeated and shuffled events: %i', async (seed) => {
    const [moved, closed, deleted] = [await group(york), await group(york), await group(york)];
    const [narrowed, shifted] = [await event(york), await event(york, moved)];
    await event(york, closed);
    await event(york, deleted);
    if (seed === 2) await world.settle(chaotically(seed));
    for (const access of ['private', 'open', 'private'])
      await ana.groups.update({ ...closed, patch: { access } });
    await ana.groups.update({ ...moved, patch: { facets: rome } });
    await ana.groups.delete(deleted);
    await ana.events.update({ ...narrowed, patch: { visibility: 'private' } });
    await ana.events.update({ ...shifted, patch: { facets: { level: 'beginner' } } });
    await world.settle(chaotically(seed));
    expect(await agreed()).toEqual({ york: [0, 1], rome: [1, 0], beginner: [0, 1] });
    expect(await world.audit()).toEqual([]);

    await ana.account.delete();
    await world.settle(chaotically(seed));
    expect(await agreed()).toEqual({ york: [0, 0], rome: [0, 0], beginner: [0, 0] });
  });

  test('counts follow the vocabulary at once', async () => {
    await group(york);
    await event(rome);
    await world.settle();
    await vocabulary.setSynonyms({ phrases: ['york', 'rome'] });
    await vocabulary.setValues({
      values: [{ ...values[0], label: 'Old York', aliases: ['ebor'] }],
    });
    expect(await agreed()).toEqual({ york: [1, 0], rome: [0, 1], beginner: [0, 0] });

    await vocabulary.removeValue({ value: 'york' });
    expect(await agreed()).toEqual({ rome: [0, 1], beginner: [0, 0] });
    await vocabulary.setValues({ values: [{ facet: 'ham', value: 'york' }] });
    expect((await agreed()).york).toEqual([0, 0]);
    await vocabulary.removeValue({ value: 'york' });
    await vocabulary.setValues({ values });
    expect((await agreed()).york).toEqual([1, 0]);
  });

  test('a count tells of no block or suspension', async () => {
    await group(york);
    await ana.graph.block({ userId: ben.id });
    await (await world.moderator()).moderation.suspend({ userId: ana.id });
    await world.settle();
    expect((await ben.discovery.groups({ facets: york })).items).toEqual([]);
    expect((await counted()).york).toEqual([1, 0]);
  });

  test('a count that reaches the limit says so', async () => {
    configure(facetLimits, { countedUpTo: 2 });
    for (const facets of [york, york, york, rome]) await group(facets);
    await world.settle();
    expect((await ben.discovery.facets({ facet: 'city' })).items).toMatchObject([
      { value: 'york', counts: { groups: 2 }, isCapped: true },
      { value: 'rome', counts: { groups: 1 }, isCapped: false },
    ]);
  });

  test('a value costs a read, and one more for each type', async () => {
    const more = times(20, (n) => ({ facet: 'size', value: `size-${n}` }));
    await vocabulary.setValues({ values: more });
    for (let n = 0; n < 5; n++) await event({ size: 'size-1' }, await group({ size: 'size-1' }));
    await world.settle();
    const costOf = (type) => world.meter(() => ben.discovery.facets({ facet: 'size', type }));
    await costOf();
    expect(await costOf()).toMatchObject({ reads: 61, writes: 0 });
    expect(await costOf('group')).toMatchObject({ reads: 41 });
  });

  test.each([
    [{ type: 'post' }, 'type'],
    [{ facet: 'City' }, 'facet'],
  ])('%j is refused', async (input, field) => {
    expect(await world.refused(() => ben.discovery.facets(input))).toMatchObject({ field });
  });
});

test('a feature that is off is not counted', async () => {
  await start({ features: ['discovery', 'events'] });
  await event(york);
  await world.settle();
  expect((await counted()).york).toEqual([null, 1]);
  expect(await world.refused(() => ben.discovery.facets({ type: 'group' }))).toMatchObject({
    reason: 'feature-off',
    feature: 'groups',
  });
});
