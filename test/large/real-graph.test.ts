// The friendships among the first 100 people of SNAP's ego-Facebook (McAuley and Leskovec, 2012).
import { readOutsideData, testWithData } from '../support/outside-data';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld, feedTexts } from '../support/world';

const size = 100;

testWithData('every count, list and feed equals what the edge list implies', async () => {
  const edges = readOutsideData('ego-facebook/facebook_combined.txt')
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number))
    .filter((pair) => pair.every((n) => n < size));
  expect(edges).toHaveLength(275);

  // Person 0 knows all 99 others, so their post takes four pages.
  const world = createWorld({ pageSize: 25 });
  const people = await world.people(...Array.from({ length: size }, (_, n) => `p${n}`));
  for (const side of [0, 1]) {
    await Promise.all(
      edges.map((pair) => people[pair[side]].graph.follow({ userId: people[pair[1 - side]].id })),
    );
  }
  for (const [n, person] of people.entries()) await person.posts.create({ text: `p${n}` });
  await world.settle(chaotically(2012));

  for (const [n, person] of people.entries()) {
    const friends = edges.filter((pair) => pair.includes(n)).map(([a, b]) => (a === n ? b : a));
    const names = (numbers) => numbers.map((number) => `p${number}`);
    const listed = async (list) =>
      (await allPages(list, { userId: person.id, limit: 40 })).map(({ handle }) => handle).sort();

    expect({
      counts: (await person.profiles.get()).counts,
      followers: await listed(person.graph.followers),
      following: await listed(person.graph.following),
      feed: await feedTexts(person),
      storedEntries: (await world.idsIn(`users/${person.id}/feed`)).length,
    }).toEqual({
      counts: { followers: friends.length, following: friends.length, posts: 1, friends: 0 },
      followers: names(friends).sort(),
      following: names(friends).sort(),
      feed: names([n, ...friends].sort((a, b) => b - a)),
      storedEntries: friends.length + 1,
    });
  }
});
