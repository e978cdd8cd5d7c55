import { reversed } from '../../functions/src/testing/deliveries';
import { createWorld } from '../support/world';

let world, ana, ben;
beforeEach(async () => {
  world = createWorld({ pageSize: 2 });
  [ana, ben] = await world.people('ana', 'ben');
});

describe('creating and getting', () => {
  test('a new profile has defaults, and is found by id, by handle and as my own', async () => {
    const caller = world.caller('u1');
    const created = await caller.profiles.create({ handle: 'Maple', displayName: ' Maple S. ' });

    expect(created).toEqual({
      id: 'u1',
      photo: null,
      type: null,
      data: null,
      handle: 'Maple',
      displayName: 'Maple S.',
      discoverable: true,
      photoUrl: null,
      bio: null,
      private: false,
      interests: [],
      metadata: {},
      counts: { followers: 0, following: 0, posts: 0, friends: 0 },
      createdAt: expect.stringMatching(/^2030-01-01T00:00:00\.\d{3}Z$/),
    });
    expect(await ana.profiles.get({ userId: 'u1', handle: undefined })).toEqual(created);
    expect(await ana.profiles.get({ handle: ' @mAPLE ' })).toEqual(created);
    expect(await caller.profiles.get()).toEqual(created);
  });

  test('creating the same profile again succeeds; a different one is refused', async () => {
    const again = await ana.profiles.create({ handle: 'ana', displayName: 'Sample ana' });
    expect(again.id).toBe(ana.id);
    expect(
      await world.refused(() => ana.profiles.create({ handle: 'other', displayName: 'Other' })),
    ).toMatchObject({ code: 'already-exists', reason: 'profile-exists' });
  });

  test.each([{ userId: 'nobody' }, { handle: 'nobody' }])('%j is not found', async (input) => {
    expect(await world.refused(() => ana.profiles.get(input))).toMatchObject({
      code: 'not-found',
      reason: 'user-not-found',
    });
  });
});

describe('handles', () => {
  const claim = (id, handle) => world.caller(id).profiles.create({ handle, displayName: 'Sample' });

  test('of claims made at once in any letter case, one wins', async () => {
    const results = await Promise.allSettled([
      claim('u1', 'maple'),
      claim('u2', 'Maple'),
      ana.profiles.rename({ handle: 'MAPLE' }),
    ]);

    const [winner, ...others] = results.filter(({ status }) => status === 'fulfilled');
    expect(others).toEqual([]);
    expect(results.flatMap(({ reason }) => reason?.details.reason ?? [])).toEqual([
      'handle-taken',
      'handle-taken',
    ]);
    expect((await ben.profiles.get({ handle: 'maple' })).id).toBe(winner.value.id);
  });

  test.each(['m\u0430ple', 'map\u200Ble', 'a/b', '..', '', 'two words', 'x'.repeat(31)])(
    '%j is refused',
    async (handle) => {
      expect(await world.refused(() => claim('u1', handle))).toMatchObject({
        code: 'invalid-argument',
        field: 'handle',
      });
    },
  );

  test('a handle that Firestore reserves as an id works', async () => {
    await claim('u1', '__maple__');
    expect((await ana.profiles.get({ handle: '__maple__' })).id).toBe('u1');
  });

  test('renaming frees the old handle, and may change only the letter case', async () => {
    await ana.profiles.rename({ handle: 'anna' });
    await ben.profiles.rename({ handle: 'ana' });
    await ben.profiles.rename({ handle: 'ANA' });

    expect(await ana.profiles.get({ handle: 'ana' })).toMatchObject({ id: ben.id, handle: 'ANA' });
    expect(await world.idsIn('handles')).toEqual(['@ana', '@anna']);
    expect(await world.refused(() => ben.profiles.rename({ handle: 'Anna' }))).toMatchObject({
      code: 'already-exists',
      reason: 'handle-taken',
    });
  });
});

describe('updating by merge patch', () => {
  const update = async (patch) => {
    const returned = await ana.profiles.update({ patch });
    expect(await ben.profiles.get({ userId: ana.id })).toEqual(returned);
    return returned;
  };

  test('missing, null and empty differ', async () => {
    await update({ bio: 'Hi', interests: ['tea'], photoUrl: 'https://example.com/a.png' });
    expect(await update({})).toMatchObject({ bio: 'Hi', interests: ['tea'] });
    expect(await update({ bio: '', interests: [] })).toMatchObject({ bio: '', interests: [] });
    expect(await update({ bio: null, photoUrl: null })).toMatchObject({
      bio: null,
      photoUrl: null,
    });
  });

  test('metadata keeps its types and merges at any depth', async () => {
    const metadata = { n: 1.5, yes: true, s: '1', list: [1, { a: null }], deep: { x: 1, y: 2 } };
    await update({ metadata });
    expect((await update({ metadata: { deep: { x: null, z: 3 } } })).metadata).toEqual({
      ...metadata,
      deep: { y: 2, z: 3 },
    });
    expect((await update({ metadata: null })).metadata).toEqual({});
  });

  test('keys are never paths', async () => {
    await update({ metadata: { 'a.b': 1, 'c/d': 2, '[e]': 3, constructor: 4 } });
    const { metadata } = await update({ metadata: { 'a.b': null } });
    expect(metadata).toEqual({ 'c/d': 2, '[e]': 3, constructor: 4 });
  });

  test('an empty object changes nothing; an empty array replaces', async () => {
    await update({ metadata: { x: 1, list: [1] } });
    expect((await update({ metadata: {} })).metadata).toEqual({ x: 1, list: [1] });
    expect((await update({ metadata: { list: [] } })).metadata).toEqual({ x: 1, list: [] });
  });

  const nested = (depth) => (depth === 0 ? 1 : { a: nested(depth - 1) });

  test.each([
    ['patch.counts', { counts: { followers: 9 }, bio: 'Hi' }],
    ['patch.counts', { counts: null }],
    ['patch.id', { id: 'x' }],
    ['patch.handle', { handle: 'x' }],
    ['patch.createdAt', { createdAt: '2020-01-01T00:00:00Z' }],
    ['patch.colour', { colour: 'red' }],
    ['patch.displayName', { displayName: null }],
    ['patch.displayName', { displayName: ' \u200B ' }],
    ['patch.displayName', { displayName: 'two\nlines' }],
    ['patch.bio', { bio: 'half an emoji \uD83D' }],
    ['patch.photoUrl', { photoUrl: 'javascript:alert(1)' }],
    ['patch.interests', { interests: Array(31).fill('x') }],
    ['patch.metadata', { metadata: [1] }],
    ['patch.metadata.grid.0', { metadata: { grid: [[1]] } }],
    ['patch.metadata.__name__', { metadata: { __name__: 1 } }],
    ['patch.metadata.', { metadata: { '': 1 } }],
    ['patch.metadata.hasOwnProperty', { metadata: { hasOwnProperty: 1 } }],
    ['patch.metadata.__proto__', JSON.parse('{"metadata":{"__proto__":{"flag":1}}}')],
    [`patch.metadata${'.a'.repeat(10)}`, { metadata: nested(11) }],
    ['patch', 'text'],
  ])('%s is refused by name (%#)', async (field, patch) => {
    const error = await world.refused(() => ana.profiles.update({ patch }));
    expect(error).toMatchObject({ code: 'invalid-argument', field });
    expect(error.message).toContain(field);
  });

  test('small patches cannot add up to metadata past its limit', async () => {
    await update({ metadata: { a: 'x'.repeat(9000) } });
    expect(await world.refused(() => update({ metadata: { b: 'x'.repeat(9000) } }))).toMatchObject({
      code: 'invalid-argument',
      field: 'patch.metadata',
    });
  });
});

describe('cached copies', () => {
  const authorsOf = async (postId) => {
    const posts = await ben.posts.list({ authorId: ana.id });
    const comments = await ben.comments.list({ postId });
    return [...posts.items, ...comments.items].map(({ author }) => author);
  };

  test('a new name, photo and handle reach every post and comment of mine', async () => {
    const { id: postId } = await ben.posts.create({ text: 'Not by Ana' });
    for (let n = 0; n < 5; n++) {
      await ana.posts.create({ text: `Post ${n}` });
      await ana.comments.create({ postId, text: `Comment ${n}` });
    }
    await world.settle();

    const photoUrl = 'https://example.com/ana.png';
    await ana.profiles.update({ patch: { displayName: 'First', photoUrl } });
    await world.pump.deliverEvents();
    await ana.profiles.update({ patch: { displayName: 'Second' } });
    await ana.profiles.rename({ handle: 'anna' });
    await world.settle(reversed);

    expect(await authorsOf(postId)).toEqual(
      Array(10).fill({ id: ana.id, handle: 'anna', displayName: 'Second', photoUrl }),
    );
    expect((await ben.posts.get({ postId })).author.handle).toBe('ben');
  });

  test('a name that changed and changed back reaches what was written in between', async () => {
    await ana.profiles.update({ patch: { displayName: 'Usual' } });
    await world.settle();

    await ana.profiles.update({ patch: { displayName: 'Brief' } });
    const { id: postId } = await ana.posts.create({ text: 'Under the brief name' });
    await ana.profiles.update({ patch: { displayName: 'Usual' } });
    await world.settle();

    expect(await authorsOf(postId)).toMatchObject([{ displayName: 'Usual' }]);
  });

  test('a new bio touches no copy', async () => {
    await ana.profiles.update({ patch: { displayName: 'Ana' } });
    await ana.posts.create({ text: 'Hello' });
    await world.settle();
    await ana.profiles.update({ patch: { bio: 'New' } });

    expect(await world.requestsOf(world.settle)).toEqual([]);
  });
});
