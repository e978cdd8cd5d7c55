import { writeFileSync } from 'node:fs';
import { createTestApp } from '../../cli/exports/testing';
import { loadProject } from '../../cli/project';
import { requireFittingSettings, settingsFile } from '../../cli/settings';
import { indexFileOf } from '../../functions/src/database/index-file';
import { collection, ratable } from '../../functions/src/server';
import { ratingSettings } from '../../functions/src/settings';
import { chaotically } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { createLinkedApp } from '../support/sandbox';
import { allPages, configure, createWorld } from '../support/world';

const features = ['posts', 'graph', 'ratings'];

test('an app that declares nothing rates neither posts nor users, and has no index for them', async () => {
  const world = createWorld({ features });
  const [ana, ben] = await world.people('ana', 'ben');
  const { id: postId } = await ana.posts.create({ text: 'Hi' });
  for (const target of [
    { type: 'post', postId },
    { type: 'user', userId: ana.id },
  ])
    expect((await world.refused(() => ben.ratings.set({ target, stars: 5 }))).reason).toBe(
      'invalid-input',
    );
  const ofRatings = indexFileOf(world.features).fieldOverrides.filter(
    ({ collectionGroup }) => collectionGroup === 'ratings',
  );
  expect(ofRatings.map(({ fieldPath }) => fieldPath)).toEqual(['*', 'userId']);
});

describe.each([
  ['post', 'post-not-found', 'post-not-found'],
  ['user', 'user-not-found', 'private-account'],
])('a %s', (type, notFound, whilePrivate) => {
  let world, ana, ben, cy, target;
  const reasonOf = async (call) => (await world.refused(call)).reason;
  const rate = (person, stars) => person.ratings.set({ target, stars });

  beforeEach(async () => {
    configure(ratingSettings, { ratable: ['posts', 'users'] });
    world = createWorld({ features, pageSize: 2 });
    [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
    const { id: postId } = await ana.posts.create({ text: 'Hi' });
    target = type === 'post' ? { type, postId } : { type, userId: ana.id };
  });

  test('counts each rater once, and never its owner', async () => {
    expect(await ana.ratings.get({ target })).toMatchObject({ count: 0, average: null });
    await world.settle();
    const call = await world.meter(() => rate(ben, 1));
    const effects = await world.meter(() => world.settle());
    const read = await world.meter(() => ben.ratings.get({ target }));
    expect(Math.max(call.reads, read.reads)).toBeLessThanOrEqual(6);
    expect(call.writes + effects.writes).toBeLessThanOrEqual(4);

    await rate(ben, 2);
    await rate(cy, 5);
    expect(await reasonOf(() => rate(ana, 5))).toBe('own-target');
    await world.settle(chaotically(1));
    expect(await ben.ratings.get({ target })).toEqual({
      count: 2,
      average: 3.5,
      histogram: [0, 1, 0, 0, 1],
      viewer: { stars: 2 },
    });
    expect(await world.audit()).toEqual([]);
  });

  test('is closed to the blocked and to strangers of a private account, who can still clear', async () => {
    await rate(ben, 1);
    await ana.graph.block({ userId: ben.id });
    expect(await reasonOf(() => rate(ben, 2))).toBe(notFound);
    expect(await reasonOf(() => ben.ratings.get({ target }))).toBe(notFound);
    await ben.ratings.clear({ target });
    await ana.profiles.update({ patch: { private: true } });
    expect(await reasonOf(() => rate(cy, 2))).toBe(whilePrivate);
    expect(await world.idsIn('ratings')).toEqual([]);
  });

  test('loses the rating of a rater who leaves, and takes the rest along when it goes', async () => {
    for (const person of [ben, cy, ...(await world.people('di', 'eve'))]) await rate(person, 4);
    const exported = await allPages(ben.account.export);
    expect(exported.filter((one) => one.collection === 'ratings')).toMatchObject([
      { data: { userId: ben.id, stars: 4 } },
    ]);
    await ben.account.delete();
    await world.settle(chaotically(2));
    expect(await cy.ratings.get({ target })).toMatchObject({ count: 3 });

    await rate(cy, 1);
    await (type === 'post' ? ana.posts.delete({ postId: target.postId }) : ana.account.delete());
    await world.settle(chaotically(3));
    expect([await world.idsIn('ratings'), await world.audit()]).toEqual([[], []]);
    if (type === 'user') expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
  });
});

test('a collection that could not count its stars is refused when it is declared', () => {
  expect(() => ratable('app-dish', collection('appDishes/{dishId}').of(), {})).toThrow(
    "appDishes/{dishId} can be rated only if it is declared with { counters: ['stars'] }",
  );
});

const dishes = `
import { collection, defineError, defineFeature, operation, owned, ratable, writeHandler, z } from 'hearth/server';

const dishes = collection('appDishes/{dishId}').of<{ cookId: string }>({ counters: ['stars'] });
const dishNotFound = defineError('not-found', 'app-dish-not-found', 'No such dish.');
const contract = {
  add: operation(() => ({ summary: 'Adds a dish.', input: z.strictObject({}), output: z.string(), errors: [] })),
};

export const features = {
  dishes: defineFeature(contract, {
    requires: ['ratings'],
    handlers: {
      add: writeHandler(contract.add, ({ tx, userId }) => {
        const dishId = tx.newId();
        tx.create(dishes.doc({ dishId }), { cookId: userId });
        return dishId;
      }),
    },
    collections: [dishes],
    personalData: [owned(dishes, (userId) => dishes.all(['cookId', '==', userId]))],
    offers: [
      ratable('app-dish', dishes, {
        errors: [dishNotFound],
        async load(docs, _viewerId, ids) {
          const dish = await docs.get(dishes.doc(ids));
          if (!dish) throw dishNotFound();
          return dish;
        },
        ownerOf: ({ cookId }) => cookId,
      }),
    ],
  }),
};`;

describe('in a built app', () => {
  const cleanUps = [];
  afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));
  async function appWith(files) {
    const folder = await createLinkedApp(files);
    cleanUps.push(folder.remove);
    const app = await createTestApp({ dir: folder.root });
    cleanUps.push(() => app.close());
    return app;
  }

  test('its own things are rated beside those that its settings name', async () => {
    const app = await appWith({
      'settings.json': { features: ['graph'], ratable: [' User'] },
      'features.ts': dishes,
    });
    const [ana, ben, cy] = await app.people('ana', 'ben', 'cy');
    const target = { type: 'app-dish', dishId: await ana.feature('dishes').add() };
    const rate = (person) => person.ratings.set({ target, stars: 4 });
    expect(await ben.ratings.get({ target })).toMatchObject({ count: 0 });
    await rate(ben);
    await ben.ratings.set({ target: { type: 'user', userId: ana.id }, stars: 2 });
    await ana.graph.block({ userId: cy.id });
    await expect(rate(ana)).rejects.toMatchObject({ details: { reason: 'own-target' } });
    await expect(rate(cy)).rejects.toMatchObject({ details: { reason: 'user-not-found' } });
    await app.settle();
    expect(await ana.ratings.get({ target })).toMatchObject({ count: 1, average: 4 });

    await ana.account.delete();
    await app.settle();
    const exported = await allPages(ben.account.export);
    expect(exported.filter((one) => one.collection === 'ratings')).toEqual([]);
    expect(await app.audit()).toEqual([]);
  });

  test('settings that could have no effect are refused', async () => {
    const folder = await createLinkedApp({ 'settings.json': {} });
    cleanUps.push(folder.remove);
    const project = loadProject(folder.root);
    const check = (settings, featureNames) => () => {
      writeFileSync(settingsFile(project), JSON.stringify(settings));
      requireFittingSettings(project, { featureNames, engine: { triggers: [] } });
    };
    expect(check({ ratable: ['comments'] }, ['ratings'])).toThrow('must be "posts" or "users"');
    expect(check({ ratable: ['posts'] }, ['posts'])).toThrow('"ratings" is off');
    expect(check({ ratable: ['posts'] }, ['ratings'])).toThrow('"posts" is off');
    expect(check({ ratable: ['posts'], retiredFeatures: ['ratings'] }, ['posts'])).not.toThrow();
  });
});
