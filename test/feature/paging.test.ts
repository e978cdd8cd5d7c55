import { allPages, createWorld } from '../support/world';

let world, ana;
beforeEach(async () => {
  world = createWorld();
  ana = await world.person('ana');
});

async function post(count) {
  const ids = [];
  for (let n = 0; n < count; n++) ids.push((await ana.posts.create({ text: `#t ${n}` })).id);
  return ids;
}

test('tied times, and times a microsecond apart, page once each in a stable order', async () => {
  world.clock.stepMicros = 0;
  const tied = await post(5);
  world.clock.stepMicros = 1;
  const close = await post(5);
  for (const postId of [...tied, ...close]) {
    world.clock.stepMicros = Number(close.includes(postId));
    await ana.likes.set({ postId });
  }
  await world.settle();

  const expected = [...close.toReversed(), ...tied.toSorted().reverse()];
  for (const [list, input] of [
    [ana.feeds.home],
    [ana.likes.mine],
    [ana.posts.list],
    [ana.posts.list, { tag: 't' }],
    [ana.posts.list, { authorId: ana.id }],
  ]) {
    const items = await allPages(list, { ...input, limit: 2 });
    expect(items.map((item) => (item.post ?? item).id)).toEqual(expected);
  }
});

test('a page has 20 items by default, and a full last page has no cursor', async () => {
  await post(21);
  const first = await ana.posts.list({ limit: undefined, cursor: undefined });

  expect(first.items).toHaveLength(20);
  expect(await ana.posts.list({ cursor: first.cursor, limit: 1 })).toMatchObject({
    items: [{ text: '#t 0' }],
    cursor: null,
  });
});

test('a cursor outlives the item that it points at', async () => {
  const [oldest, , newest] = await post(3);
  const { cursor, items } = await ana.posts.list({ limit: 2 });
  await ana.posts.delete({ postId: items[1].id });
  await ana.posts.delete({ postId: newest });

  expect((await ana.posts.list({ cursor })).items).toMatchObject([{ id: oldest }]);
});

test('a filtered page is refilled, within a budget, and loses nothing', async () => {
  const ids = await post(12);
  await world.settle();
  // No event is delivered from here on, so the entries stay.
  for (const postId of [...ids.slice(1, 8), ids[10]]) await ana.posts.delete({ postId });
  const page = async (cursor) => {
    const { items, ...rest } = await ana.feeds.home({ limit: 2, cursor });
    return { ids: items.map((item) => item.post.id), ...rest };
  };

  const first = await page();
  const second = await page(first.cursor);
  const third = await page(second.cursor);
  expect([first.ids, second.ids, third.ids]).toEqual([[ids[11], ids[9]], [ids[8]], [ids[0]]]);
  expect(third.cursor).toBeNull();
});

test('one hidden row does not cost a second page', async () => {
  const ids = await post(45);
  await world.settle();
  const billPage = () =>
    world.meter(async () => expect((await ana.feeds.home()).items).toHaveLength(20));
  const { reads: whole } = await billPage();
  await ana.posts.delete({ postId: ids.at(-3) });

  expect((await billPage()).reads).toBeLessThan(whole * 1.5);
});

const encoded = (text) => Buffer.from(text).toString('base64url');

test.each([
  ['limit', { limit: 0 }],
  ['limit', { limit: 101 }],
  ['limit', { limit: 1.5 }],
  ['limit', { limit: '5' }],
  ['cursor', { cursor: '' }],
  ['cursor', { cursor: 'nonsense' }],
  ['cursor', { cursor: encoded('1.0.users/ben-id/feed/x') }],
  ['cursor', { cursor: encoded('1.0.users/ana-id/feed/..') }],
  ['cursor', { cursor: encoded('999999999999.0.users/ana-id/feed/x') }],
])('a bad %s is refused (%#)', async (field, input) => {
  expect(await world.refused(() => ana.feeds.home(input))).toMatchObject({
    code: 'invalid-argument',
    field,
  });
});
