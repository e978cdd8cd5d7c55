// Every paged operation, with damaged cursors and with well-formed ones that no page would give.
// Each is refused as a bad cursor, or leads to the end of the list from some place in it.
import fc from 'fast-check';
import schema from '../../docs/reference/schema.json';
import { liveBusily } from '../support/busy-life';
import { soon } from '../support/community';
import { pathOf } from '../../functions/src/testing/tap';
import { befriend, createWorld } from '../support/world';

const paged = Object.entries(schema.$defs)
  .filter(([name, { properties }]) => name.endsWith('.input') && properties?.cursor)
  .map(([name, { required }]) => ({ name: name.replace('.input', ''), required }));
paged.push({ name: 'questions.list', required: ['groupId'] });

/** Their cursors also decide the order, or which repost stands for a post. */
const withoutOneOrder = ['discovery.deck', 'feeds.home', 'feeds.top'];

const alsoNeeded = { 'funnels.count': { steps: ['open'] } };

const encoded = (text) => Buffer.from(text).toString('base64url');
const decoded = (cursor) => Buffer.from(cursor, 'base64url').toString();

const places = [
  ...['0.0', '99999999999.999999999', '253402300800.0', '1.1000000000', '-1.0'],
  ...['#0', '#-0', '#999999999999999', '#-999999999999999', '#9007199254740993'],
];
const oddIds = [
  ...['.', '..', '', '__x__', '__id1__', 'a/b', 'a/b/c', '\u0000', 'a\nb', ' ', '%2F', '`', 'a.b'],
  ...['\uFFFF', '😀'.repeat(64), '語'.repeat(128), 'x'.repeat(1501)],
];
const oddCursors = [
  ...['', '0', '1', '-1', '999999', '1e3', '9'.repeat(400), '~', '_', `_${'A'.repeat(200)}`],
  ...['0.0.', '999999999.999999999.', `0.0.${'f'.repeat(32)}`].map(encoded),
];

/** With one stretch replaced, in the cursor or in the text that it encodes. */
const damaged = (cursor) =>
  fc
    .tuple(
      fc.boolean(),
      fc.nat(),
      fc.nat(3),
      fc.constantFrom('', '9', '.', '/', '~', '#', '=', 'é'),
    )
    .map(([isInside, place, removed, added]) => {
      const text = isInside ? decoded(cursor) : cursor;
      const at = place % text.length;
      const changed = text.slice(0, at) + added + text.slice(at + removed);
      return isInside ? encoded(changed) : changed;
    });

async function populate(world) {
  const [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  const { postId, listId, conversationId, community } = await liveBusily(world, ana, ben);
  const location = { latitude: 38.7, longitude: -9.1 };
  await befriend(cy, ben);
  await cy.graph.follow({ userId: ana.id });
  await cy.likes.set({ postId });
  await cy.events.create({ title: 'Tea', startsAt: soon });
  await world.settle();
  world.claims.set(ana.id, { moderator: true, admin: true });
  await cy.moderation.report({ target: { type: 'user', userId: ben.id }, reason: 'other' });
  const [{ id: caseId }] = (await ana.moderation.queue()).items;
  await world.settle();

  const texts = { prefix: 't', query: 'tea', currency: 'coins', url: 'https://example.com/knots' };
  const ids = { ...community, userId: ben.id, postId, listId, conversationId, caseId };
  const days = { day: '2030-01-01', from: '2030-01-01', to: '2030-01-01', timeZone: 'UTC' };
  return { ana, values: { ...days, ...ids, ...texts, location, radiusKm: 10 } };
}

/** A day's entries can be on two pages. A funnel's page has only counts. */
const itemsOf = ({ items, morning = [], afternoon = [], evening = [] }) =>
  items?.flatMap((item) => item.entries ?? [item]) ?? [...morning, ...afternoon, ...evening];

/** All items from a cursor on. */
async function itemsFrom(list, cursor) {
  const items = [];
  for (let pages = 0; pages < 20; pages++) {
    const page = await list({ cursor, limit: 100 });
    items.push(...itemsOf(page).map((item) => JSON.stringify(item)));
    if ((cursor = page.cursor) === null) return items;
  }
  throw new Error('The list never ends.');
}

/** For each collection that `work` queries, a path in it. */
async function pathsQueriedBy(world, work) {
  const paths = new Set();
  function record(_, { parent, structuredQuery }) {
    const [{ collectionId, allDescendants } = {}] = structuredQuery?.from ?? [];
    if (!collectionId) return;
    const written = world.writes.find((path) => path.split('/').at(-2) === collectionId);
    paths.add(allDescendants ? written : pathOf(`${parent}/${collectionId}/x`));
  }
  world.traffic.on('request', record);
  await work().finally(() => world.traffic.off('request', record));
  return [...paths].filter(Boolean);
}

/** A list that takes a path at one place gets it with every odd id. */
async function tryPath(attempt, path) {
  const forms = [(at) => at, ...places.map((place) => (at) => `${place}.${at}`)];
  const taken = [];
  for (const form of forms) if (await attempt(encoded(form(path)))) taken.push(form);
  for (const form of taken.slice(0, 1)) {
    for (const id of oddIds) await attempt(encoded(form(path.replace(/[^/]+$/, id))));
    for (const id of oddIds.slice(0, 4))
      await attempt(encoded(form(path.replace(/\/[^/]+/, `/${id}`))));
  }
}

test('a cursor is refused or leads to the rest of its list', async () => {
  const world = createWorld();
  const { ana, values } = await populate(world);
  world.clock.stepMicros = 0;
  const [faults, takeOddCursors] = [[], new Set()];

  for (const { name, required } of paged) {
    const [feature, op] = name.split('.');
    const input = Object.fromEntries(
      required.filter((field) => field !== 'op').map((field) => [field, values[field]]),
    );
    const list = (page) => ana[feature][op]({ ...input, ...alsoNeeded[name], ...page });
    const all = await itemsFrom(list);

    async function attempt(cursor) {
      try {
        const items = await itemsFrom(list, cursor);
        if (!withoutOneOrder.includes(name))
          expect(items).toEqual(all.slice(all.length - items.length));
        takeOddCursors.add(name);
        return true;
      } catch (error) {
        if (error.code === 'invalid-argument' && error.details.field === 'cursor') return false;
        faults.push(
          `${name} ${JSON.stringify(decoded(cursor).slice(0, 100))}: ${error.cause ?? error.message}`.slice(
            0,
            400,
          ),
        );
      }
    }

    let real;
    const paths = await pathsQueriedBy(
      world,
      async () => (real = (await list({ limit: 1 })).cursor),
    );
    for (const path of paths.slice(0, 2)) await tryPath(attempt, path);
    const mutated = real ? fc.sample(damaged(real), { seed: 15, numRuns: 15 }) : [];
    for (const cursor of [...oddCursors, ...mutated]) await attempt(cursor);
  }

  expect(faults).toEqual([]);
  // Or the cursors above have fallen behind the real ones, and prove nothing.
  expect(takeOddCursors.size).toBeGreaterThan(0.9 * paged.length);
});
