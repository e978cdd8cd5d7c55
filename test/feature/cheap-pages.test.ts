// A page asks about all its people at once. That must hide exactly whom reading each would hide.
import { FieldValue } from 'firebase-admin/firestore';
import { times } from '../support/bulk';
import { inGroupsOf } from '../../functions/src/testing/deliveries';
import { reusableScene } from '../support/scene';
import { allPages, createWorld } from '../support/world';

const handles = times(12, (n) => `author${n}`);

const scene = reusableScene(async (world) => {
  const [reader] = await world.people('reader', 'stranger', 'mod');
  const authors = await world.people(...handles);
  for (const { id } of authors) await reader.graph.follow({ userId: id });
  const { id: postId } = await reader.posts.create({ text: 'Mine', visibility: 'public' });
  for (const [at, author] of authors.entries()) {
    await author.posts.create({ text: `${handles[at]} #all` });
    await author.comments.create({ postId, text: handles[at] });
  }
  await world.settle(inGroupsOf(10));
  return { postId };
});

let world, reader, stranger, mod, authors, postId;
beforeEach(async () => {
  world = createWorld();
  ({ postId } = await scene(world));
  [reader, stranger, mod, ...authors] = ['reader', 'stranger', 'mod', ...handles].map((handle) =>
    world.caller(`${handle}-id`),
  );
  world.claims.set(mod.id, { moderator: true });
});

const newestFirst = handles.toReversed();
const without = (...hidden) => newestFirst.filter((_, at) => !hidden.includes(11 - at));
const writersOf = (items) => items.map((item) => (item.post ?? item).author.handle);
const feed = async () =>
  writersOf((await reader.feeds.home({ limit: 12 })).items).filter((one) => one !== 'reader');
const tagged = async () => writersOf((await stranger.posts.list({ tag: 'all' })).items);
const comments = async () =>
  writersOf((await stranger.comments.list({ postId })).items).toReversed();
const readsOf = async (list) => (await world.meter(list)).reads;

test('a page reads no profile and no relation of ordinary people', async () => {
  expect([await feed(), await tagged(), await comments()]).toEqual(times(3, () => newestFirst));
  // An entry and a post each, or only the row itself, and a few reads for the whole page.
  expect(await readsOf(feed)).toBeLessThanOrEqual(2 * 12 + 10);
  expect(await readsOf(tagged)).toBeLessThanOrEqual(12 + 10);
  // The post's author follows them all, and any of those relations might be a block.
  expect(await readsOf(comments)).toBeLessThanOrEqual(2 * 12 + 10);
});

test('the feed loses whoever is hidden at once, wherever they stand and however many they are', async () => {
  const hides = [
    [0, ({ id }) => reader.graph.mute({ userId: id })],
    [5, ({ id }) => mod.moderation.suspend({ userId: id })],
    [11, ({ id }) => reader.graph.unfollow({ userId: id })],
    [6, (author) => author.account.delete()],
    [3, (author) => author.graph.block({ userId: reader.id })],
    [8, (author) => author.graph.removeFollower({ userId: reader.id })],
  ];
  const hidden = [];
  for (const [at, hide] of hides) {
    await hide(authors[at]);
    hidden.push(at);
    expect(await feed()).toEqual(without(...hidden));
  }
});

test('a list of strangers loses whoever is hidden at once', async () => {
  await authors[2].profiles.update({ patch: { private: true } });
  expect([await tagged(), await comments()]).toEqual([without(2), without()]);
  await authors[7].graph.block({ userId: stranger.id });
  await mod.moderation.suspend({ userId: authors[9].id });
  await authors[10].account.delete();
  expect([await tagged(), await comments()]).toEqual([without(2, 7, 9, 10), without(7, 9, 10)]);
});

test('a post for friends stays out of the feed of a mere follower', async () => {
  await authors[0].posts.create({ text: 'Close', visibility: 'friends' });
  await authors[1].posts.create({ text: 'Near', visibility: 'followers' });
  await world.settle();
  const texts = (await reader.feeds.home()).items.map(({ post }) => post.text);
  expect(texts.filter((text) => ['Close', 'Near'].includes(text))).toEqual(['Near']);
});

test("the first release's follows give the same feeds, and become as cheap by a repair", async () => {
  const activity = async () => (await allPages(reader.feeds.activity)).map(({ id }) => id);
  await feed();
  const [cheap, actions] = [await readsOf(feed), await activity()];
  const { observer } = world;
  for (const { ref } of (await observer.collectionGroup('relations').get()).docs)
    await ref.update({ listenerIds: FieldValue.delete() });
  const [part] = (await observer.collectionGroup('channelSets').get()).docs;
  await part.ref.delete();

  expect([await feed(), await activity()]).toEqual([newestFirst, actions]);
  expect(await readsOf(feed)).toBeGreaterThan(cheap);
  await world.audit({ repair: true });
  await world.settle();
  expect(await readsOf(feed)).toBe(cheap);
  expect(await world.audit()).toEqual([]);
});
