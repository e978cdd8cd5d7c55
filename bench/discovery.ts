// What each way of finding things is billed for, among 1,000 people and among 10,000.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { facetValues } from '../functions/src/features/vocabulary/collections';
import { times, writeAll } from '../test/support/bulk';
import { travel } from '../test/support/geometry';
import { inGroupsOf, inOrder } from '../functions/src/testing/deliveries';
import { atMost, inParallel, withBackend } from './tools';

const centre = { latitude: -17, longitude: 180 };
const startsAt = '2030-06-01T18:00:00Z';

/** Tasks go one by one: roll-ups that run together wait for the emulator's locks to time out. */
function eventsTogether(waiting) {
  return [
    ...inGroupsOf(8)(waiting.filter(({ payload }) => !payload)),
    ...inOrder(waiting.filter(({ payload }) => payload)),
  ];
}

function settle(backend) {
  return backend.settle(eventsTogether);
}

/** One in five has each interest. */
async function signUpCrowd(backend, size, from = 0) {
  const people = times(size, (n) => ({ id: `p${from + n}-id`, n: from + n }));
  await inParallel(20, people, ({ id, n }) =>
    backend.caller(id).profiles.create({
      handle: `p${n}`,
      displayName: `Sample ${n}`,
      interests: [`hobby${n % 5}`],
    }),
  );
  return people.map(({ id }) => id);
}

/** Most values are written straight in: the emulator scans them all for each check of a phrase. */
async function fillVocabulary(backend, size) {
  const { vocabulary } = await backend.admin();
  const values = times(size, (n) => ({
    facet: `facet${n % 3}`,
    value: `value-${n}`,
    aliases: [`alias-of-${n}`],
  }));
  await vocabulary.setValues({ values: values.splice(0, 100) });
  await vocabulary.setSynonyms({ phrases: ['tea', 'chai'] });
  const createdAt = backend.services.now();
  await writeAll(
    backend.observer,
    values.map((one) => [
      facetValues.doc(one).path,
      { ...one, label: one.value, keys: [one.value, ...one.aliases], createdAt },
    ]),
  );
}

/** One in ten posts and gets two likes, one in forty has a group and an event, and there are 1.5 values each. */
async function populate(backend, size) {
  const ids = await signUpCrowd(backend, size);
  const person = (n) => backend.caller(ids[n % size]);
  await fillVocabulary(backend, size * 1.5);

  // In order, so that both sizes end on the same posts and places.
  for (let n = size / 10; n > 0; n--) {
    const location = travel(centre, 20 * Math.sqrt((n * 0.618) % 1), n * 137.5);
    const text = `${n % 2 ? 'chai' : 'coffee'} ${n % 3 ? 'today' : 'never'} #tag${n % 25}`;
    const { id: postId } = await person(n).posts.create({ text, location });
    await Promise.all([1, 2].map((step) => person(n + step).likes.set({ postId })));
    if (n > size / 40) continue;
    const facets = { facet0: 'value-0' };
    await person(n).groups.create({ name: 'Sample', facets });
    await person(n).events.create({
      title: 'Sample',
      startsAt: new Date(Date.parse(startsAt) + n * 1000).toISOString(),
      facets,
      location,
    });
  }
  for (let n = 1; n <= 6; n++) {
    await person(0).graph.follow({ userId: ids[500 + n] });
    for (let m = 0; m < 10; m++)
      await person(500 + n).graph.follow({ userId: ids[600 + 10 * n + m] });
  }
  for (const userId of ids.slice(900, 910))
    await person(0).discovery.swipe({ userId, like: false });
  await settle(backend);
  return ids;
}

async function billPage(backend, list, input) {
  let page;
  const { reads } = await backend.meter(async () => (page = await list(input)));
  assert.equal(page.items.length, 20, `A short page for ${JSON.stringify(input)}`);
  return reads;
}

const billLists = (size, more = async () => ({})) =>
  withBackend(async (backend) => {
    const ids = await populate(backend, size);
    const { discovery } = backend.caller(ids[0]);
    const circle = { location: centre, radiusKm: 19 };
    const facets = { facet0: 'value-0' };
    const reads = {};
    for (const [op, input] of Object.entries({
      people: { prefix: 'sam' },
      tags: { prefix: 'tag' },
      search: { query: 'tea today' },
      groups: { facets },
      events: { facets },
      deck: {},
      suggestions: {},
      trendingTags: {},
      trendingPosts: {},
      nearbyPosts: circle,
      nearbyEvents: circle,
    })) {
      reads[op] = await billPage(backend, discovery[op], input);
    }
    reads.deckByInterest = await billPage(backend, discovery.deck, { sharedInterests: true });
    const resolving = await backend.meter(async () => {
      const { canonical } = await discovery.resolve({ slug: 'value-2-and-alias-of-1000-value-0' });
      assert.equal(canonical, 'value-0--value-1000--value-2');
    });
    return {
      reads: { ...reads, resolve: resolving.reads },
      resolveRoundTrips: resolving.roundTrips,
      ...(await more(backend, ids)),
    };
  });

/** The worst case: the swipes ignore the deck's order, and the few who are left are everywhere in it. */
async function swipeOnNearlyAll(backend, [myId, ...ids]) {
  const others = [
    ...ids.slice(0, 899),
    ...ids.slice(909),
    ...(await signUpCrowd(backend, 21, 10_000)),
  ];
  const [shuffled] = fc.sample(
    fc.noBias(fc.shuffledSubarray(others, { minLength: others.length })),
    { seed: 1, numRuns: 1 },
  );
  const { discovery } = backend.caller(myId);
  for (const [n, userId] of shuffled.slice(0, 9990).entries()) {
    await discovery.swipe({ userId, like: n % 2 === 0 });
    if (n % 500 === 0) await settle(backend);
  }
  await settle(backend);
  const left = [...shuffled.slice(9990), 'admin-id'];
  const { items } = await discovery.deck({ limit: 100 });
  assert.deepEqual(items.map(({ id }) => id).sort(), left.sort());
  return { deckAfter10000Swipes: await billPage(backend, discovery.deck, {}) };
}

export async function measureDiscovery() {
  const [small, large] = [await billLists(1000), await billLists(10_000, swipeOnNearlyAll)];
  const grown = Object.keys(small.reads).filter(
    (op) => !op.startsWith('deck') && large.reads[op] > small.reads[op],
  );
  return {
    figures: { among1000: small, among10000: large },
    targets: [
      atMost(
        'reads of a deck, 10,000 people against 1,000',
        large.reads.deck / small.reads.deck,
        2,
      ),
      atMost(
        'reads of a deck, after 10,000 swipes against 10',
        large.deckAfter10000Swipes / large.reads.deck,
        2,
      ),
      atMost('round trips to resolve a slug among 15,000 values', large.resolveRoundTrips, 1),
      {
        name: 'other lists whose reads grow with ten times the people',
        measured: grown,
        target: 'none',
        met: grown.length === 0,
      },
    ],
  };
}
