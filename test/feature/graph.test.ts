import { chaotically, threeTimes } from '../../functions/src/testing/deliveries';
import { createWorld, handlesIn } from '../support/world';

let world, ana, ben, cy, di, eve;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy, di, eve] = await world.people('ana', 'ben', 'cy', 'di', 'eve');
});

const countsOf = async (person) => (await person.profiles.get()).counts;

test('follows show in both lists, the latest first, and in both counts', async () => {
  for (const fan of [ben, cy, di]) await fan.graph.follow({ userId: ana.id });
  expect(await ana.graph.follow({ userId: cy.id })).toEqual({
    userId: cy.id,
    following: true,
    followedBy: true,
    followRequestSent: false,
    followRequestReceived: false,
    friends: false,
    friendRequestSent: false,
    friendRequestReceived: false,
    blocking: false,
    muting: false,
    matched: false,
  });
  await world.settle(threeTimes);

  expect(await handlesIn(eve.graph.followers, { userId: ana.id })).toEqual(['di', 'cy', 'ben']);
  expect(await handlesIn(eve.graph.following, { userId: ana.id })).toEqual(['cy']);
  expect(await countsOf(ana)).toMatchObject({ followers: 3, following: 1 });
  expect(await countsOf(cy)).toMatchObject({ followers: 1, following: 1 });
  expect(await ana.graph.relation({ userId: ben.id })).toMatchObject({
    following: false,
    followedBy: true,
  });
});

test('a second follow, and an unfollow of a stranger, succeed and write nothing', async () => {
  await ben.graph.follow({ userId: ana.id });
  const writes = world.writes.length;

  expect(await ben.graph.follow({ userId: ana.id })).toMatchObject({ following: true });
  expect(await ben.graph.unfollow({ userId: cy.id })).toMatchObject({ following: false });
  expect(world.writes).toHaveLength(writes);
});

test('two people who follow each other at once both succeed, in one relation', async () => {
  await Promise.all([ana.graph.follow({ userId: ben.id }), ben.graph.follow({ userId: ana.id })]);
  await world.settle(chaotically(1));

  expect(await countsOf(ana)).toMatchObject({ followers: 1, following: 1 });
  expect(await world.idsIn(`pairs/${ana.id}/relations`)).toEqual([ben.id]);
});

test('an unfollow leaves the lists at once, and keeps the other direction', async () => {
  await ana.graph.follow({ userId: ben.id });
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  await ben.graph.unfollow({ userId: ana.id });

  expect(await handlesIn(cy.graph.followers, { userId: ana.id })).toEqual([]);
  expect(await handlesIn(cy.graph.following, { userId: ben.id })).toEqual([]);
  expect(await handlesIn(cy.graph.followers, { userId: ben.id })).toEqual(['ana']);
});

test('deletes that arrive before their creates never take a count below zero', async () => {
  for (const fan of [ben, cy, di]) await fan.graph.follow({ userId: ana.id });
  for (const fan of [ben, cy, di]) await fan.graph.unfollow({ userId: ana.id });
  await eve.graph.follow({ userId: ana.id });

  const seen = [];
  while (world.pump.events.length > 0) {
    await world.pump.deliver([world.pump.events.pop()]);
    seen.push((await countsOf(ana)).followers);
  }
  await world.settle();

  expect(Math.min(...seen)).toBeGreaterThanOrEqual(0);
  expect((await countsOf(ana)).followers).toBe(1);
  expect(await world.idsIn(`users/${ana.id}/circles/followers/people`)).toEqual([eve.id]);
});

test('nothing remains of a follow that has ended', async () => {
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
  await ben.graph.unfollow({ userId: ana.id });
  await world.settle();

  const ofAna = await world.tracesOf(ana.id);
  expect((await world.tracesOf(ben.id)).filter((path) => ofAna.includes(path))).toEqual([]);
  expect(await countsOf(ana)).toMatchObject({ followers: 0 });
});

test('ids with separators in them do not collide', async () => {
  const ids = ['a', 'a_b', 'b_c', 'c', 'x.y z|é😀'];
  const [a, ab, bc, c, odd] = await Promise.all(ids.map((id, n) => world.person(`p${n}`, id)));
  await a.graph.follow({ userId: bc.id });
  await odd.graph.follow({ userId: bc.id });
  await world.settle();

  expect(await ab.graph.relation({ userId: c.id })).toMatchObject({ following: false });
  expect(await handlesIn(a.graph.followers, { userId: bc.id })).toEqual(['p4', 'p0']);
});

test.each([
  ['follow', 'ana-id', 'invalid-argument', 'self-relation'],
  ['follow', 'nobody', 'not-found', 'user-not-found'],
  ['follow', 'a/b', 'invalid-argument', 'invalid-input'],
  ['unfollow', '__x__', 'invalid-argument', 'invalid-input'],
  ['followers', 'nobody', 'not-found', 'user-not-found'],
  ['relation', 'nobody', 'not-found', 'user-not-found'],
])('%s %s is refused', async (op, userId, code, reason) => {
  expect(await world.refused(() => ana.graph[op]({ userId }))).toMatchObject({ code, reason });
});
