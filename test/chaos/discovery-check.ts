// Works out naively what discovery must list, from the stored facts, and compares.
import { allPages } from '../support/backend';
import { places } from './discovery-operations';
import { expectOnlyTombstone } from './traces';

const sortedIds = (items) => items.map(({ id }) => id).sort();

export async function expectDiscoveryToMatch({ world, model }) {
  const stored = {};
  for (const name of ['users', 'relations', 'posts', 'likes', 'groups', 'questions', 'events']) {
    stored[name] = (await world.observer.collectionGroup(name).get()).docs.map((doc) => ({
      ...doc.data(),
      id: doc.id,
    }));
  }
  await expectListings(world, stored);
  for (const { id } of stored.users) await expectDeck(world.caller(id), stored);
  for (const userId of model.deletedIds) await expectOnlyTombstone(world, userId);
}

async function expectListings(world, { users, posts, likes, groups, questions, events }) {
  const { discovery } = world.caller('onlooker');
  const expectToList = async (op, input, expected) => {
    const items = await allPages(discovery[op], input);
    const listed = items.map((item) => item.post ?? item.question ?? item.event ?? item);
    expect([op, input, sortedIds(listed)]).toEqual([op, input, sortedIds(expected)]);
  };
  const isOpen = ({ groupId }) => groups.find(({ id }) => id === groupId)?.access === 'open';
  const open = {
    posts: posts.filter(
      ({ visibility, authorId }) =>
        visibility === 'public' && !users.find(({ id }) => id === authorId).private,
    ),
    groups: groups.filter(({ access }) => access !== 'private'),
    events: events.filter((event) => event.groupId === null || isOpen(event)),
  };
  const today = Math.floor(world.clock.micros / 864e8);
  const recent = open.posts.filter(
    ({ createdAt }) => Math.floor(createdAt.seconds / 86_400) >= today - 1,
  );

  const trending = [];
  for (const word of ['one', 'three', 'two']) {
    const withWord = (texts) => texts.filter(({ text }) => text.includes(word));
    await expectToList(
      'people',
      { prefix: word },
      users.filter(({ displayName }) => displayName.includes(word)),
    );
    await expectToList(
      'groups',
      { prefix: word },
      open.groups.filter(({ name }) => name.includes(word)),
    );
    await expectToList(
      'search',
      { query: `sample ${word}` },
      withWord([...open.posts, ...questions.filter(isOpen)]),
    );
    const { length } = withWord(open.posts);
    expect((await discovery.tags({ prefix: word })).items).toEqual(
      length > 0 ? [{ tag: word, counts: { posts: length } }] : [],
    );
    const { size: people } = new Set(withWord(recent).map(({ authorId }) => authorId));
    if (people > 1) trending.push({ tag: word, counts: { people } });
  }
  expect(new Set(await allPages(discovery.trendingTags))).toEqual(new Set(trending));
  await expectToList(
    'trendingPosts',
    {},
    recent.filter(({ id }) => likes.filter(({ postId }) => postId === id).length > 1),
  );

  const isInYork = ({ facets }) => facets.city === 'york';
  const york = { facets: { city: 'york' } };
  await expectToList('groups', york, open.groups.filter(isInYork));
  await expectToList('events', york, open.events.filter(isInYork));
  for (const { value, counts } of await allPages(discovery.facets)) {
    const [groups, events] = [open.groups, open.events].map(
      (all) => all.filter(({ facets }) => facets.city === value).length,
    );
    expect({ value, ...counts }).toEqual({ value, groups, events, total: groups + events });
  }
  const isNear = ({ location }) => location?.latitude === places[0].latitude;
  const circle = { location: places[0], radiusKm: 5 };
  await expectToList('nearbyPosts', circle, open.posts.filter(isNear));
  await expectToList('nearbyEvents', circle, open.events.filter(isNear));
}

async function expectDeck(me, { users, relations }) {
  const others = users
    .filter(({ id }) => id !== me.id)
    .map((user) => {
      const { low = {}, high = {} } =
        relations.find(({ userIds }) => userIds.includes(me.id) && userIds.includes(user.id)) ?? {};
      const [mine, theirs] = me.id < user.id ? [low, high] : [high, low];
      return { ...user, mine, theirs };
    })
    .filter(({ mine, theirs }) => !mine.blockedAt && !theirs.blockedAt);
  const matches = others.filter(({ mine, theirs }) => mine.swipe?.like && theirs.swipe?.like);
  const notified = (await allPages(me.notifications.list)).filter(({ type }) => type === 'match');

  expect({
    deck: sortedIds(await allPages(me.discovery.deck, { limit: 2 })),
    matches: sortedIds(await allPages(me.discovery.matches)),
    notices: notified.reduce((sum, { count }) => sum + count, 0),
  }).toEqual({
    deck: sortedIds(others.filter(({ discoverable, mine }) => discoverable && !mine.swipe)),
    matches: sortedIds(matches),
    notices: matches.length,
  });
}
