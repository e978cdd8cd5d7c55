// The rules find a pair's relation as the callables do, whatever the ids. See also privacy.test.ts.
import { createRuledWorld, isAllowed } from '../support/rules';
import { befriend } from '../support/world';

const levels = ['public', 'followers', 'friends', 'private'];

const sees = {
  author: levels,
  follower: ['public', 'followers'],
  'followed by the author': ['public'],
  friend: ['public', 'friends'],
  stranger: ['public'],
};

const become = {
  follower: (viewer, author) => viewer.graph.follow({ userId: author.id }),
  'followed by the author': (viewer, author) => author.graph.follow({ userId: viewer.id }),
  friend: befriend,
};

let world, dbOf;
beforeEach(async () => ({ world, dbOf } = await createRuledWorld()));

async function visibleLevels(author, viewer) {
  const db = dbOf(viewer);
  const found = { callable: [], get: [], query: [] };
  for (const visibility of levels) {
    const { id: postId } = await author.posts.create({ text: 'Hello', visibility });
    const byAuthor = db
      .collection('posts')
      .where('authorId', '==', author.id)
      .where('visibility', '==', visibility)
      .orderBy('createdAt', 'desc');
    const { items } = await viewer.posts.list({ authorId: author.id });

    if (items.some(({ id }) => id === postId)) found.callable.push(visibility);
    if (await isAllowed(db.doc(`posts/${postId}`).get())) found.get.push(visibility);
    if (await isAllowed(byAuthor.limit(20).get())) found.query.push(visibility);
  }
  return found;
}

// Which of the two ids is lower decides where their relation is stored.
describe.each([
  ['a', 'z'],
  ['z', 'a'],
  ['Z', 'a'],
  ['😀', '\uFF5E'],
])('author %s, viewer %s', (authorId, viewerId) => {
  test.each(Object.entries(sees))('%s sees %j', async (role, visible) => {
    const author = await world.person('author', authorId);
    const viewer = role === 'author' ? author : await world.person('viewer', viewerId);
    await become[role]?.(viewer, author);

    expect(await visibleLevels(author, viewer)).toEqual({
      callable: visible,
      get: visible,
      query: visible,
    });
  });
});

test('a query for public posts needs a signed-in user, a limit and an author', async () => {
  const [ana, ben] = await world.people('ana', 'ben');
  await ana.posts.create({ text: '#tea' });
  const tagged = (db) => byAnyone(db).where('authorId', '==', ana.id);
  const byAnyone = (db) =>
    db
      .collection('posts')
      .where('tags', 'array-contains', 'tea')
      .where('visibility', '==', 'public')
      .orderBy('createdAt', 'desc');

  expect(await isAllowed(tagged(dbOf(ben)).limit(100).get())).toBe(true);
  expect(await isAllowed(tagged(dbOf(ben)).limit(101).get())).toBe(false);
  expect(await isAllowed(tagged(dbOf(ben)).get())).toBe(false);
  expect(await isAllowed(byAnyone(dbOf(ben)).limit(100).get())).toBe(false);
  expect(await isAllowed(tagged(dbOf(null)).limit(100).get())).toBe(false);
});

test('a post closes the moment that it is hidden or deleted', async () => {
  const [ana, ben] = await world.people('ana', 'ben');
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const readAs = (person) => isAllowed(dbOf(person).doc(`posts/${postId}`).get());

  expect(await readAs(ben)).toBe(true);
  await ana.posts.edit({ postId, patch: { visibility: 'private' } });
  expect([await readAs(ana), await readAs(ben)]).toEqual([true, false]);
  await ana.posts.delete({ postId });
  expect(await readAs(ana)).toBe(false);
});
