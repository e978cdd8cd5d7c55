// The stored note of a text's spans, which spares each read the parsing and each listener a call.
import { FieldValue } from 'firebase-admin/firestore';
import { readSpanNote } from '../../functions/src/text/span-note';
import { createWorld } from '../support/world';

let world, ana, ben;
beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await Promise.all([
    world.person('ana', 'ana-id'),
    world.person('maple', 'ben-id'),
    world.person('cy', 'cy-id'),
  ]);
});

const valuesIn = (snapshot) => readSpanNote(snapshot.data())?.map(({ value }) => value);
const noted = async (path) => valuesIn(await world.db.doc(path).get());

test("one repair notes the spans of the first release's post, and they outlast a rename", async () => {
  const { id: postId } = await ana.posts.create({ text: '#ｐｉｅ @ghost @maple' });
  await world.settle();
  const gone = FieldValue.delete();
  await world.db
    .doc(`posts/${postId}`)
    .update({ tags: ['ｐｉｅ'], mentionedAs: gone, spanNote: gone });
  expect(await noted(`posts/${postId}`)).toBeUndefined();

  await world.audit({ repair: true });
  await ben.profiles.rename({ handle: 'birch' });
  await world.settle();

  expect(await noted(`posts/${postId}`)).toEqual(['pie', 'ben-id']);
  expect(await world.audit()).toEqual([]);
});

test('a deleted account leaves the notes that mentioned it, and they still fit', async () => {
  const text = '@maple @cy';
  const { id: postId } = await ana.posts.create({ text });
  await ana.posts.edit({ postId, patch: { text: `${text}!` } });
  const draft = await ana.posts.create({ text, draft: true });
  const comment = await ana.comments.create({ postId, text });
  await ben.account.delete();
  await world.settle();

  const revisions = await world.db.collection(`posts/${postId}/revisions`).get();
  expect([
    await noted(`posts/${postId}`),
    await noted(`users/ana-id/drafts/${draft.id}`),
    await noted(`posts/${postId}/comments/${comment.id}`),
    ...revisions.docs.map(valuesIn),
  ]).toEqual(Array(4).fill(['cy-id']));
  expect(await world.audit()).toEqual([]);
});
