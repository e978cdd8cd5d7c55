// Fan-out over a real graph: each friendship is two follows, and everyone posts once.
import assert from 'node:assert/strict';
import { times, writeRosters } from '../test/support/bulk';
import { inGroupsOf } from '../functions/src/testing/deliveries';
import { concurrently, inParallel, request, secondsOf, signUp, withBackend } from './tools';

export const measureGraph = (edges) =>
  withBackend(async (backend) => {
    const size = edges.reduce((most, [, high]) => Math.max(most, high + 1), 0);
    const people = await signUp(backend, size, 'person');
    await backend.settle(concurrently);
    const follows = edges.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ]);
    await writeRosters(
      backend.observer,
      follows.map((pair) => pair.map((n) => people[n].id)),
    );

    const postIds = [];
    console.error(`  ${size} people post to ${follows.length} followers…`);
    let billed;
    const seconds = await secondsOf(async () => {
      billed = await backend.meter(async () => {
        await inParallel(10, [...people.keys()], async (n) => {
          postIds[n] = (await people[n].posts.create(request({ text: 'Hello' }))).id;
        });
        await backend.settle(inGroupsOf(10));
      });
    });

    console.error('  Checking every feed…');
    const expected = times(size, (n) => [postIds[n]]);
    for (const [reader, author] of follows) expected[reader].push(postIds[author]);
    // One query for all feeds, because the emulator's queries slow with the size of the database.
    const stored = new Map(people.map(({ id }) => [id, []]));
    for await (const { id, ref } of backend.observer.collectionGroup('feed').select().stream()) {
      stored.get(ref.parent.parent.id).push(id);
    }
    for (const [n, { id }] of people.entries())
      assert.deepEqual(stored.get(id).sort(), expected[n].sort());

    return {
      figures: {
        people: size,
        follows: follows.length,
        mostFollowers: expected.reduce((most, feed) => Math.max(most, feed.length - 1), 0),
        seconds,
        entriesPerSecond: follows.length / seconds,
        billed: { ...billed, roundTrips: undefined },
      },
    };
  });
