// What the builder does for every operation.
import { z } from 'zod';
import { writeHandler } from '../../functions/src/platform/handler';
import { requestMemoryMs } from '../../functions/src/platform/limits';
import { createRouter } from '../../functions/src/platform/router';
import { features } from '../support/features';
import { createWorld } from '../support/world';

let world, ana;
beforeEach(async () => {
  world = createWorld();
  ana = await world.person('ana');
});

const everyOperation = Object.entries(features).flatMap(([name, { handlers }]) =>
  Object.keys(handlers).map((op) => [name, op]),
);

test('every operation needs a signed-in user, and refuses an unknown field by name', async () => {
  world.claims.set(ana.id, { moderator: true, admin: true });
  for (const [name, op] of everyOperation) {
    expect(await world.refused(() => world.call(undefined, name, { op }))).toMatchObject({
      code: 'unauthenticated',
    });
    expect(await world.refused(() => ana[name][op]({ surprise: null }))).toMatchObject({
      code: 'invalid-argument',
      message: 'surprise: is not a known field',
    });
  }
});

test('reading needs no profile, but writing does', async () => {
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const guest = world.caller('guest');

  expect((await guest.posts.get({ postId })).text).toBe('Hello');
  expect(await guest.feeds.home()).toEqual({ items: [], cursor: null });
  for (const write of [
    () => guest.likes.set({ postId }),
    () => guest.graph.follow({ userId: ana.id }),
    () => guest.lists.create({ title: 'Mine', data: 1 }),
  ]) {
    expect(await world.refused(write)).toMatchObject({
      code: 'failed-precondition',
      reason: 'profile-required',
    });
  }
});

test.each([[null], ['text'], [[]], [{}], [{ op: 'fly' }], [{ op: 'toString' }], [{ op: 1 }]])(
  '%j names no operation',
  async (data) => {
    expect(await world.refused(() => world.call(ana.id, 'feeds', data))).toMatchObject({
      code: 'invalid-argument',
      message:
        'op: must be one of home, top, followTag, unfollowTag, followedTags, group, activity, profile',
    });
  },
);

test('input past a size or nesting limit is refused before any request', async () => {
  const deep = JSON.parse('['.repeat(200) + ']'.repeat(200));
  for (const call of [
    () => ana.posts.create({ text: 'x'.repeat(5_000_000) }),
    () => ana.lists.create({ title: 'List', data: deep }),
    () => ana.lists.patch({ listId: 'l', patch: Array(100_000).fill({}) }),
  ]) {
    const refusal = async () => expect((await world.refused(call)).code).toBe('invalid-argument');
    expect(await world.requestsOf(refusal)).toEqual([]);
  }
});

test('a uid that Firestore cannot store gets a clear refusal', async () => {
  expect(await world.refused(() => world.person('odd', 'a/b'))).toMatchObject({
    reason: 'unsupported-user-id',
  });
});

test("each call logs one line, without the user's text", async () => {
  world.logs.length = 0;
  await ana.posts.create({ text: 'confidential' });
  await world.refused(() => world.call(ana.id, 'posts', { op: 'confidential' }));

  expect(world.logs).toMatchObject([
    { level: 'info', callable: 'posts', operation: 'posts.create', userId: ana.id, outcome: 'ok' },
    { level: 'info', operation: 'posts', outcome: 'unknown-operation' },
  ]);
  expect(JSON.stringify(world.logs)).not.toContain('confidential');
});

test('a result that breaks its contract is logged, masked, and not committed', async () => {
  const broken = writeHandler({ input: z.object({}), output: z.number() }, ({ tx }) => {
    tx.delete({ path: `users/${ana.id}` });
    return NaN;
  });
  const route = createRouter(
    { names: [], all: [{ name: 'sample', handlers: { broken } }] },
    async () => {},
  );

  expect(
    await world.refused(() =>
      route(world.services, { userId: ana.id, data: { op: 'sample.broken' } }),
    ),
  ).toEqual({
    code: 'internal',
    reason: 'internal',
    message: 'Something went wrong on the server.',
  });
  expect(world.logs.at(-1)).toMatchObject({ level: 'error', cause: expect.stringMatching(/NaN/) });
});

describe('requestId', () => {
  const create = (person, input) =>
    person.posts.create({ text: 'Hi', requestId: 'a/../__b__', ...input });

  const instances = () => [ana, ana, ...[1, 2, 3].map(() => world.onAnotherInstance(ana))];

  test('a repeat returns the first result and changes nothing', async () => {
    const first = await create(ana);
    const writes = world.writes.length;

    expect(await create(ana, { visibility: undefined })).toEqual(first);
    expect(world.writes).toHaveLength(writes);
  });

  test('repeats at the same moment write once', async () => {
    const results = await Promise.all(instances().map((person) => create(person)));
    expect(await world.idsIn('posts')).toEqual([...new Set(results.map(({ id }) => id))]);
    expect(await world.idsIn('posts')).toHaveLength(1);
  });

  test('an offset repeated at the same moment adds once', async () => {
    const { id: listId } = await ana.lists.create({ title: 'List', data: 0 });
    const input = { listId, patch: [{ op: 'offset', path: '', value: 1 }], requestId: 'r1' };
    const results = await Promise.all(instances().map((person) => person.lists.patch(input)));

    expect(results).toEqual(Array(5).fill({ version: 1 }));
    expect((await ana.lists.get({ listId })).data).toBe(1);
  });

  test('a delete that its own repeat overtakes still returns the first result', async () => {
    const input = { postId: (await create(ana)).id, requestId: 'r1' };
    const { requestStream } = world.db;
    let first;
    world.db.requestStream = async (method, bidirectional, message, ...rest) => {
      if (message.newTransaction) {
        world.db.requestStream = requestStream;
        first = await world.onAnotherInstance(ana).posts.delete(input);
      }
      return requestStream(method, bidirectional, message, ...rest);
    };
    expect(await ana.posts.delete(input)).toEqual(first);
  });

  test('the same id with other input is refused', async () => {
    await create(ana);
    expect(await world.refused(() => create(ana, { text: 'Other' }))).toMatchObject({
      code: 'invalid-argument',
      reason: 'request-id-reused',
    });
  });

  test('is remembered per user, for 24 hours, and only for what succeeded', async () => {
    await world.refused(() => create(ana, { attachments: [{ type: 'file', path: 'not/mine' }] }));
    await create(ana);
    await create(await world.person('ben'));
    world.clock.micros += requestMemoryMs * 1000;
    await create(ana);

    expect(await world.idsIn('posts')).toHaveLength(3);
  });
});

describe('the data format', () => {
  test('is recorded with the first call', async () => {
    expect(await world.read('meta/format')).toEqual({
      version: 1,
      secret: expect.stringMatching(/^\S{44}$/),
      features: Object.keys(features),
      featuresOn: Object.keys(features),
    });
  });

  test('of a newer release is refused', async () => {
    const newer = createWorld();
    await newer.db.doc('meta/format').set({ version: 2 });
    expect(await newer.refused(() => newer.person('ana'))).toMatchObject({
      reason: 'data-format-too-new',
    });
  });
});
