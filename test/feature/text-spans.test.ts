import { FieldValue } from 'firebase-admin/firestore';
import { splitText } from '../../client/split-text';
import { createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await Promise.all([
    world.person('ana', 'ana-id'),
    world.person('maple', 'ben-id'),
    world.person('cy', 'cy-id'),
  ]);
});

/** Such as "hi [ben-id]". */
const read = (source) =>
  splitText(source)
    .map(({ type, text, tag, userId, url }) =>
      type === 'text' ? text : `[${tag ?? userId ?? url}]`,
    )
    .join('');
const readPost = async (postId) => read(await cy.posts.get({ postId }));
const asFirstRelease = (path) =>
  world.db.doc(path).update({ mentionedAs: FieldValue.delete(), spanNote: FieldValue.delete() });

async function handOver() {
  await ben.profiles.rename({ handle: 'birch' });
  await cy.profiles.rename({ handle: 'maple' });
}

test('a draft, a post, its quote and its history split alike, also after a rename', async () => {
  const text = '#Pie for @ghost and @maple: https://example.com/#tart';
  const expected = '[pie] for @ghost and [ben-id]: [https://example.com/#tart]';
  const draft = await ana.posts.create({ text, draft: true });
  const postId = draft.id;
  const post = await ana.posts.publish({ postId });
  await handOver();
  await world.person('ghost');
  const { quote } = await cy.posts.create({ quoteOf: postId });
  expect([draft, post, quote].map(read)).toEqual([expected, expected, expected]);

  const edited = await ana.posts.edit({ postId, patch: { text: 'For @maple' } });
  const { items } = await cy.posts.history({ postId });
  expect([edited, ...items].map(read)).toEqual(['For [ben-id]', 'For [ben-id]', expected]);
});

test.each([false, true])('a comment has mentions and links (first release: %s)', async (isOld) => {
  const { id: postId } = await ana.posts.create({ text: 'Hi' });
  const { id } = await ana.comments.create({ postId, text: '#pie @maple www.example.com' });
  if (isOld) await asFirstRelease(`posts/${postId}/comments/${id}`);
  await handOver();

  expect((await cy.comments.list({ postId })).items.map(read)).toEqual([
    '#pie [ben-id] [https://www.example.com]',
  ]);
  expect(read(await ana.comments.edit({ postId, commentId: id, text: 'None' }))).toBe('None');
  expect(await world.tracesOf(/"spanNote":"[^"]*\\"link/)).toEqual([]);
});

test.each([
  ['@maple @ana #pie', '[ben-id] [ana-id] [pie]'],
  ['@ghost @ana', '@ghost [ana-id]'],
  ['@maple @ana @ghost', '[ben-id] [ana-id] @ghost'],
  // Nothing that is stored says which of the two was theirs.
  ['@ghost @maple', '@ghost @maple'],
])("the first release's %j is %j after a rename, with no repair", async (text, expected) => {
  const { id } = await ana.posts.create({ text });
  await asFirstRelease(`posts/${id}`);
  await handOver();
  expect(await readPost(id)).toBe(expected);
});

test('an edit by the first release counts, though it leaves the old note', async () => {
  const { id } = await ana.posts.create({ text: '#pie @maple' });
  await world.db.doc(`posts/${id}`).update({ text: 'Well, @maple: #pie' });
  expect(await readPost(id)).toBe('Well, [ben-id]: [pie]');
});

test("a deleted account's handle turns plain, and the others keep their meaning", async () => {
  const { id } = await ana.posts.create({ text: '@maple @cy' });
  await ben.account.delete();
  await world.settle();
  await cy.profiles.rename({ handle: 'maple' });
  expect(await readPost(id)).toBe('@maple [cy-id]');
});
