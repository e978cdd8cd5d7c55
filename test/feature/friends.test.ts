import { graphLimits } from '../../functions/src/features/graph/limits';
import { threeTimes } from '../../functions/src/testing/deliveries';
import { befriend, configure, createWorld, feedTexts, handlesIn } from '../support/world';

let world, ana, ben, cy, di;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy, di] = await world.people('ana', 'ben', 'cy', 'di');
});

const to = ({ id }) => ({ userId: id });

test('a request is accepted, declined or withdrawn', async () => {
  for (const other of [ben, cy, di]) await ana.friends.request(to(other));
  await world.settle();
  expect(await handlesIn(ana.friends.requests, { direction: 'sent' })).toEqual(['di', 'cy', 'ben']);
  expect(await handlesIn(ben.friends.requests)).toEqual(['ana']);

  expect(await ben.friends.accept(to(ana))).toMatchObject({
    friends: true,
    friendRequestReceived: false,
  });
  await cy.friends.decline(to(ana));
  await ana.friends.withdraw(to(di));
  expect(await handlesIn(ana.friends.requests, { direction: 'sent' })).toEqual([]);
  expect(await world.refused(() => di.friends.accept(to(ana)))).toMatchObject({
    reason: 'no-request',
  });

  await world.settle(threeTimes);
  expect(await handlesIn(cy.friends.list, to(ana))).toEqual(['ben']);
  expect((await ana.profiles.get()).counts.friends).toBe(1);
});

test('requests that cross make one friendship', async () => {
  await Promise.all([
    ana.friends.request(to(ben)),
    world.onAnotherInstance(ben).friends.request(to(ana)),
  ]);
  await world.settle();

  for (const person of [ana, ben]) expect((await person.profiles.get()).counts.friends).toBe(1);
});

test("friends' posts reach friends, until either removes the other", async () => {
  await befriend(ana, ben);
  await cy.graph.follow(to(ana));
  await ana.posts.create({ text: 'For friends', visibility: 'friends' });
  await world.settle();
  expect([await feedTexts(ben), await feedTexts(cy)]).toEqual([['For friends'], []]);

  await ben.friends.remove(to(ana));
  expect(await feedTexts(ben)).toEqual([]);
  expect(await handlesIn(ana.friends.list, to(ana))).toEqual([]);
  expect(await ana.graph.relation(to(ben))).toMatchObject({ friendRequestSent: false });
});

test('a list shows the names of this moment, in as many round trips for three as for one', async () => {
  const roundTrips = async () => {
    await world.settle();
    return (await world.requestsOf(() => ana.friends.list(to(ana)))).length;
  };
  await befriend(ana, ben);
  const forOne = await roundTrips();
  for (const other of [cy, di]) await befriend(ana, other);
  expect(await roundTrips()).toBe(forOne);

  await di.profiles.update({
    patch: { displayName: 'New', photoUrl: 'https://example.com/a.png' },
  });
  expect((await ana.friends.list(to(ana))).items[0]).toMatchObject({
    displayName: 'New',
    photoUrl: 'https://example.com/a.png',
  });
});

test('mutual friends', async () => {
  for (const other of [cy, di]) await befriend(ana, other);
  await befriend(ben, cy);
  await world.settle();
  expect(await handlesIn(ana.friends.mutual, to(ben))).toEqual(['cy']);

  await cy.friends.remove(to(ben));
  expect(await handlesIn(ana.friends.mutual, to(ben))).toEqual([]);
});

test('either friend patches their shared data, which ends with the friendship', async () => {
  await befriend(ana, ben);
  await Promise.all([
    ana.friends.patch({ ...to(ben), patch: { lastMet: '2030-01-01' } }),
    ben.friends.patch({ ...to(ana), patch: { 'a.b': 1 } }),
  ]);
  expect(await ana.friends.get(to(ben))).toMatchObject({
    data: { lastMet: '2030-01-01', 'a.b': 1 },
    version: 2,
  });
  expect(
    await world.refused(() => ana.friends.patch({ ...to(ben), patch: { x: 1 }, ifVersion: 1 })),
  ).toMatchObject({ reason: 'stale-version' });
  expect(await world.refused(() => cy.friends.get(to(ana)))).toMatchObject({
    reason: 'not-friends',
  });

  await ana.friends.remove(to(ben));
  await befriend(ana, ben);
  expect((await ben.friends.get(to(ana))).data).toEqual({});
});

test('the number of friends is bounded', async () => {
  configure(graphLimits, { friends: 1 });
  await befriend(ana, ben);
  await world.settle();
  expect(await world.refused(() => cy.friends.request(to(ana)))).toMatchObject({
    reason: 'friend-limit',
  });
});
