import { reactionRetries } from '../../functions/src/derive/limits';
import { isReadHandler } from '../../functions/src/platform/handler';
import { hookLimits } from '../../functions/src/platform/limits';
import {
  after,
  before,
  collection,
  defineError,
  defineFeature,
  operation,
  writeHandler,
  z,
} from '../../functions/src/server';
import { chaotically, threeTimes } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { configure, createWorld } from '../support/world';

const rude = defineError('invalid-argument', 'app-rude', 'Be kind.');

let world, ana, ben;
async function start(hooks, more = {}) {
  world = createWorld({ own: { rules: defineFeature({}, { hooks, ...more }) } });
  [ana, ben] = await Promise.all(['ana', 'ben'].map((handle) => world.person(handle)));
}

describe('before', () => {
  test('refuses or changes the input, which is checked again', async () => {
    await start([
      before('posts.create', ({ input }) => {
        if (input.text === 'Rude') throw rude();
        return { text: input.text.repeat(2) };
      }),
      before('posts.create', ({ input }) => ({
        ...input,
        visibility: input.text === 'HiHi' ? 'private' : null,
      })),
    ]);
    const post = (text) => () => ana.posts.create({ text });
    expect(await post('Hi')()).toMatchObject({ text: 'HiHi', visibility: 'private' });
    expect(await world.refused(post('Rude'))).toMatchObject({
      reason: 'app-rude',
      message: 'Be kind.',
    });
    expect(await world.refused(post('x'.repeat(300)))).toMatchObject({ field: 'text' });
  });

  test('is spared repeats, bad input, strangers and calls past the rate limit', async () => {
    let runs = 0;
    await start([before('profiles.rename', () => ({ handle: `hooked${++runs}` }))]);
    const rename = (requestId) => ana.profiles.rename({ handle: 'wanted', requestId });
    expect([(await rename('one')).handle, (await rename('one')).handle]).toEqual([
      'hooked1',
      'hooked1',
    ]);

    await world.observer.doc(`users/${ana.id}/rates/profiles.rename`).set({ fullAt: 1e15 });
    const reasons = [];
    for (const call of [
      () => rename('two'),
      () => ben.profiles.rename({}),
      () => world.caller('new').profiles.rename({ handle: 'new' }),
    ])
      reasons.push((await world.refused(call)).reason);
    expect(reasons).toEqual(['rate-limited', 'invalid-input', 'profile-required']);
    expect([(await rename('one')).handle, runs]).toEqual(['hooked1', 1]);
  });

  test('runs outside the transaction, and changes nothing if it hangs or fails', async () => {
    let signal;
    await start([
      before('likes.set', (context) => new Promise(() => ({ signal } = context)), {
        timeoutMs: 20,
      }),
      before('likes.clear', () => JSON.parse('secret')),
    ]);
    const { id: postId } = await ana.posts.create({ text: 'Hi' });
    const requests = await world.requestsOf(async () =>
      expect(await world.refused(() => ben.likes.set({ postId }))).toMatchObject({
        code: 'unavailable',
        reason: 'hook-timed-out',
      }),
    );
    expect([signal.aborted, requests]).toEqual([true, ['batchGetDocuments']]);
    expect(await world.refused(() => ben.likes.clear({ postId }))).toMatchObject({
      message: 'Something went wrong on the server.',
    });
    expect(world.logs.at(-1).cause).toMatch(/SyntaxError/);
  });

  test('can refuse every writing operation', async () => {
    const { all } = createWorld().features;
    const writing = all.flatMap(({ name, handlers }) =>
      Object.entries(handlers).flatMap(([op, handler]) =>
        isReadHandler(handler) ? [] : { name: `${name}.${op}`, handler },
      ),
    );
    let isOn = false;
    await start([
      before(
        writing.map(({ name }) => name),
        () => (isOn ? Promise.reject(rude()) : undefined),
      ),
    ]);
    world.claims.set(ana.id, { moderator: true, admin: true });
    isOn = true;

    const passed = [];
    for (const { name } of writing) {
      const [feature, op] = name.split('.');
      const { operation: declared } = world.features.all.find((one) => one.name === feature)
        .handlers[op];
      // Any input will do: what matters is that each handler asks the hooks.
      for (const one of new Set([declared, declared.given?.(world.features) ?? declared]))
        jest.spyOn(one.input, 'safeParse').mockReturnValue({ success: true, data: {} });
      if ((await world.refused(() => ana[feature][op]({}))).reason !== 'app-rude')
        passed.push(name);
      jest.restoreAllMocks();
    }
    expect([writing.length > 100, passed]).toEqual([true, []]);
  });
});

describe('after', () => {
  let calls;
  const recording = (operations, options) =>
    after(operations, (call) => void calls.push(call), options);
  beforeEach(() => (calls = []));

  test('runs for each committed write, and for no refused, repeated or idle one', async () => {
    await start([
      recording(['likes.set', 'posts.create'], { when: ({ input }) => input.text !== 'Skip' }),
    ]);
    const post = await ana.posts.create({ text: 'Hi', requestId: 'one' });
    await ana.posts.create({ text: 'Hi', requestId: 'one' });
    await ana.posts.create({ text: 'Skip' });
    await world.refused(() => ben.likes.set({ postId: 'none' }));
    await Promise.all([ana, ben, ben].map((one) => one.likes.set({ postId: post.id })));
    expect(calls).toEqual([]);
    await world.settle(threeTimes);

    expect(calls.map(({ operation: name, userId }) => `${name} ${userId}`).sort()).toEqual([
      'likes.set ana-id',
      'likes.set ben-id',
      'posts.create ana-id',
    ]);
    expect(calls[0]).toMatchObject({ input: { text: 'Hi' }, result: post, isFromServer: false });
    expect(new Set(calls.map(({ key }) => key)).size).toBe(3);
    expect(await world.idsIn('hookRuns')).toEqual([]);
  });

  test('gets list edits, a call too large for one document, and a deletion', async () => {
    await start([recording(['lists.create', 'lists.patch', 'account.delete'])]);
    const data = { text: 'é'.repeat(300_000) };
    const { id: listId } = await ana.lists.create({ title: 'Large', data });
    const patch = (op) => ana.lists.patch({ listId, patch: [{ op, path: '/n', value: 1 }] });
    await Promise.allSettled([patch('test'), patch('add')]);
    await world.settle();
    await ana.account.delete();
    await ana.account.delete();
    await world.settle();

    expect(calls.map(({ operation: name }) => name)).toEqual([
      'lists.create',
      'lists.patch',
      'account.delete',
    ]);
    expect(calls[0].input.data).toEqual(data);
    expect(await world.idsIn('hookRuns')).toEqual([]);
  });

  test('is tried again under the same key, and at last by a repair, so its effect lands once', async () => {
    let isDown = true;
    await start([
      after('posts.create', async ({ hearth, userId, key }) => {
        calls.push(key);
        await hearth.asApp().points.grant({ userId, currency: 'km', amount: 3, requestId: key });
        if (isDown) throw new Error('The service is down');
      }),
    ]);
    await ana.posts.create({ text: 'Hi' });
    await world.settle(chaotically(3, { atOnce: 3 }));
    expect(calls.length).toBeGreaterThan(reactionRetries.attempts);
    expect(world.takeLogs('given up')[0].cause).toMatch(/The service is down/);
    expect(await world.audit()).toMatchObject([
      { detail: expect.stringMatching(/app-rules after posts.create/) },
    ]);

    isDown = false;
    world.clock.advance(7 * 86_400_000);
    await world.audit({ repair: true });
    await world.settle();
    expect([new Set(calls).size, await world.audit()]).toEqual([1, []]);
    expect(await ana.points.balance({ currency: 'km' })).toMatchObject({ balance: 3 });
  });

  test('what is owed goes with the account, and a faulty "when" fails no call', async () => {
    await start([recording('posts.create', { when: () => JSON.parse('{') })]);
    await ana.posts.create({ text: 'marker' });
    await world.settle();
    expect([calls, world.takeLogs('given up').length]).toEqual([[], 1]);
    await ana.account.delete();
    await world.settle();
    expect(await world.tracesOf(/marker|ana-id/)).toEqual(tombstoneOf(ana.id));
  });

  test('still runs if someone whom the call names leaves first', async () => {
    await start([recording('graph.follow')]);
    await ana.graph.follow({ userId: ben.id });
    await ben.account.delete();
    const owed = world.pump.events.filter(({ path }) => path.startsWith('hookRuns/'));
    world.pump.events = world.pump.events.filter((one) => !owed.includes(one));
    await world.settle();
    await world.pump.deliver(owed);
    expect(calls).toMatchObject([{ userId: ana.id }]);
  });

  test('a loop of hooks ends', async () => {
    configure(reactionRetries, { attempts: 0 });
    await start([
      after('posts.create', ({ hearth, userId }) =>
        hearth.as(userId).posts.create({ text: 'Echo' }),
      ),
    ]);
    await ana.posts.create({ text: 'Hi' });
    await world.settle();
    expect(await world.idsIn('posts')).toHaveLength(hookLimits.depth + 1);
    expect(world.takeLogs('given up')[0].cause).toMatch(/Hooks keep calling each other/);
  });
});

test('an operation without hooks pays nothing, and an app without them has no trigger', async () => {
  const costs = [];
  for (const hooks of [[], [before('likes.set', () => {}), after('likes.set', () => {})]]) {
    await start(hooks);
    await world.settle();
    const call = await world.meter(() => ana.posts.create({ text: 'Hi', requestId: 'one' }));
    costs.push([call, await world.meter(world.settle)]);
    expect(world.engine.triggers.some(({ name }) => name === 'hookRuns')).toBe(hooks.length > 0);
  }
  expect(costs[1]).toEqual(costs[0]);
});

test("an app's write to a collection that it has not declared is refused", async () => {
  configure(reactionRetries, { attempts: 0 });
  const stray = collection('appStray/{id}').of().doc({ id: 'one' });
  const write = operation(() => ({
    summary: '',
    input: z.object({}),
    output: z.null(),
    errors: [],
  }));
  await start([after('posts.create', ({ store }) => store.write((tx) => tx.set(stray, {})))], {
    handlers: { write: writeHandler(write, ({ tx }) => (tx.set(stray, {}), null)) },
  });
  const cause = /appStray\/one cannot be written: no feature lists its collection/;
  expect(await world.refused(() => ana['app-rules'].write({}))).toMatchObject({
    reason: 'internal',
  });
  expect(world.logs.at(-1).cause).toMatch(cause);
  await ana.posts.create({ text: 'Hi' });
  await world.settle();
  expect(world.takeLogs('set aside')).toMatchObject([{ cause: expect.stringMatching(cause) }]);
  expect(await world.idsIn('appStray')).toEqual([]);
});
