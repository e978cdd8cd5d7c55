import fc from 'fast-check';
import { soon } from '../support/community';
import { between, kmBetween, travel } from '../support/geometry';
import { allPages, createWorld } from '../support/world';

let world, ana;
beforeEach(async () => {
  world = createWorld();
  ana = await world.person('ana');
});

test.each([
  ['a city', { latitude: 38.7, longitude: -9.1 }, 10],
  ['the date line', { latitude: -17, longitude: 180 }, 100],
  ['the equator at Greenwich', { latitude: 0, longitude: 0 }, 0.5],
  ['a pole', { latitude: 90, longitude: 0 }, 700],
])('around %s, any circle has what brute force finds', async (_, middle, spreadKm) => {
  const anyPlace = fc
    .tuple(between(0, spreadKm), between(0, 360))
    .map((way) => travel(middle, ...way));
  const places = [middle, ...fc.sample(anyPlace, { seed: 1, numRuns: 24 })];
  for (const [n, location] of places.entries()) {
    await ana.posts.create({ text: String(n), location });
    await ana.events.create({
      title: String(n),
      location,
      startsAt: new Date(Date.UTC(2031, 0, n)).toISOString(),
    });
  }
  await world.settle();

  let found = 0;
  const anyCircle = fc.record({ location: anyPlace, radiusKm: between(spreadKm / 10, spreadKm) });
  for (const circle of fc.sample(anyCircle, { seed: 2, numRuns: 10 })) {
    const within = places
      .map((place, n) => [String(n), kmBetween(circle.location, place)])
      .filter(([, km]) => km <= circle.radiusKm)
      .map(([name, km]) => [name, expect.closeTo(km, 5)]);
    const all = (list) => allPages(list, { ...circle, limit: 4 });
    expect(
      (await all(ana.discovery.nearbyEvents)).map(({ event, distanceKm }) => [
        event.title,
        distanceKm,
      ]),
    ).toEqual(within);
    expect(
      (await all(ana.discovery.nearbyPosts)).map(({ post, distanceKm }) => [post.text, distanceKm]),
    ).toEqual(within.reverse());
    found += within.length;
  }
  expect(found).toBeGreaterThan(20);
});

test('a location that is moved or removed is gone at once, also from the history', async () => {
  const location = { latitude: 12.3456, longitude: 65.4321 };
  const { id: postId } = await ana.posts.create({ text: 'Here', location });
  const { id: eventId } = await ana.events.create({
    title: 'Here',
    startsAt: '2031-01-01T00:00:00Z',
    location,
  });
  await world.settle();
  expect(await ana.posts.edit({ postId, patch: { text: 'Still here' } })).toMatchObject({
    location,
  });
  await ana.posts.edit({ postId, patch: { location: null } });
  await ana.events.update({ eventId, patch: { location: { latitude: 0, longitude: 0 } } });

  for (const list of [ana.discovery.nearbyPosts, ana.discovery.nearbyEvents]) {
    expect((await list({ location, radiusKm: 1 })).items).toEqual([]);
  }
  await world.settle();
  expect(await world.tracesOf('12.3456')).toEqual([]);
});

test.each([
  ['location.latitude', { location: { latitude: 91, longitude: 0 }, radiusKm: 1 }],
  ['location.longitude', { location: { latitude: 0 }, radiusKm: 1 }],
  ['radiusKm', { location: { latitude: 0, longitude: 0 }, radiusKm: 0 }],
  ['radiusKm', { location: { latitude: 0, longitude: 0 }, radiusKm: 1e9 }],
])('a bad %s is refused', async (field, input) => {
  expect(await world.refused(() => ana.discovery.nearbyPosts(input))).toMatchObject({ field });
});

test('a patch merges into a location, and must leave a whole one', async () => {
  const location = { latitude: 1, longitude: 2 };
  const { id: postId } = await ana.posts.create({ text: 'Here', location });
  const { id: eventId } = await ana.events.create({ title: 'Here', startsAt: soon, location });
  for (const edit of [
    (patch) => ana.posts.edit({ postId, patch }),
    (patch) => ana.events.update({ eventId, patch }),
  ]) {
    expect((await edit({ location: {} })).location).toEqual(location);
    expect((await edit({ location: { longitude: 5 } })).location).toEqual({
      latitude: 1,
      longitude: 5,
    });
    expect((await edit({ location: null })).location).toBeNull();
    expect(await world.refused(() => edit({ location: { longitude: 5 } }))).toMatchObject({
      message: 'patch.location.latitude: is required',
    });
  }
});
