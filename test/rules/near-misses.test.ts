// Requests that one condition alone decides. `npm run mutate-rules` names conditions that lack one.
import { serverTimestamp } from 'firebase/firestore';
import { createRuledWorld, isAllowed } from '../support/rules';
import { befriend } from '../support/world';

let world, dbOf, ana, ben;
beforeEach(async () => {
  ({ world, dbOf } = await createRuledWorld());
  [ana, ben] = await world.people('ana', 'ben');
});

const suspend = async ({ id }) => (await world.moderator()).moderation.suspend({ userId: id });

/** The names of those requests that the rules let through. */
async function allowedOf(requests) {
  const allowed = [];
  for (const [name, send] of Object.entries(requests))
    if (await isAllowed(send())) allowed.push(name);
  return allowed;
}

async function postInGroup() {
  const { id: groupId } = await ana.groups.create({ name: 'Climbers' });
  const { id: postId } = await ana.posts.create({ groupId, text: 'Hi' });
  return { groupId, postId };
}

async function shareList() {
  const { id: listId } = await ana.lists.create({ title: 'List', data: 0 });
  await ana.lists.share({ listId, userId: ben.id, role: 'viewer' });
  return dbOf(ben).collection(`lists/${listId}/presence`);
}

const here = () => ({ item: null, seenAt: serverTimestamp(), deleteAt: new Date() });

test('a suspension ends all but reading my own profile and its copy', async () => {
  await ben.graph.follow({ userId: ana.id });
  const { postId } = await postInGroup();
  await ana.posts.create({ text: 'Hello' });
  await ana.messages.send({ userId: ben.id, text: 'Hi' });
  const presence = await shareList();
  await world.settle();

  const db = dbOf(ben);
  const requests = {
    'my profile': () => db.doc(`users/${ben.id}`).get(),
    'my copy': () => db.doc(`users/${ben.id}/accessCopy/current`).get(),
    'her profile': () => db.doc(`users/${ana.id}`).get(),
    'her copy': () => db.doc(`users/${ana.id}/accessCopy/current`).get(),
    'her outbox': () => db.collection(`users/${ana.id}/outbox`).limit(1).get(),
    "a group's post": () => db.doc(`posts/${postId}`).get(),
    conversations: () =>
      db.collection('conversations').where('memberIds', 'array-contains', ben.id).limit(1).get(),
    presence: () => presence.doc(ben.id).set(here()),
  };
  expect(await allowedOf(requests)).toEqual(Object.keys(requests));
  await suspend(ben);
  expect(await allowedOf(requests)).toEqual(['my profile', 'my copy']);
});

test("a friend may list an author's outbox, until the author is suspended", async () => {
  await befriend(ben, ana);
  await ana.posts.create({ text: 'Hello' });
  await world.settle();
  const outbox = dbOf(ben).collection(`users/${ana.id}/outbox`).limit(1);

  expect(await isAllowed(outbox.get())).toBe(true);
  await suspend(ana);
  expect(await isAllowed(outbox.get())).toBe(false);
});

test("a query for a group's posts needs a limit, their visibility and access to the group", async () => {
  // Hearth has no index for it, but an app may add one.
  const fields = ['authorId', 'groupId', 'visibility'].map((fieldPath) => ({
    fieldPath,
    order: 'ASCENDING',
  }));
  world.indexes.push({ collectionGroup: 'posts', queryScope: 'COLLECTION', fields });
  const { groupId } = await postInGroup();
  const byAna = dbOf(ben)
    .collection('posts')
    .where('groupId', '==', groupId)
    .where('authorId', '==', ana.id);
  const inGroup = byAna.where('visibility', '==', 'group');
  const requests = {
    complete: () => inGroup.limit(100).get(),
    'too long': () => inGroup.limit(101).get(),
    'any visibility': () => byAna.limit(100).get(),
  };

  expect(await allowedOf(requests)).toEqual(['complete']);
  await ana.groups.update({ groupId, patch: { access: 'private' } });
  expect(await allowedOf(requests)).toEqual([]);
});

test('a query for messages needs a limit', async () => {
  const { conversationId } = await ana.messages.send({ userId: ben.id, text: 'Hi' });
  const messages = dbOf(ben).collection(`conversations/${conversationId}/messages`);
  const queries = [messages.limit(100), messages.limit(101), messages];

  expect(await Promise.all(queries.map((query) => isAllowed(query.get())))).toEqual([
    true,
    false,
    false,
  ]);
});

test('of the people in my circles, I may look up only those whom I mute or block', async () => {
  await ben.graph.follow({ userId: ana.id });
  await ana.graph.mute({ userId: ben.id });
  await world.settle();
  const mayGet = (circle) =>
    isAllowed(dbOf(ana).doc(`users/${ana.id}/circles/${circle}/people/${ben.id}`).get());

  expect([await mayGet('muted'), await mayGet('followers')]).toEqual([true, false]);
});

test('a first presence is checked as a later one is', async () => {
  const presence = await shareList();
  expect(
    await allowedOf({
      "someone else's": () => presence.doc(ana.id).set(here()),
      'with more in it': () => presence.doc(ben.id).set({ ...here(), extra: 1 }),
      mine: () => presence.doc(ben.id).set(here()),
    }),
  ).toEqual(['mine']);
});

// A listener is billed again whenever a document that its rules looked up changes.
test('where there is an access copy, the rules go by it and not by the busy document', async () => {
  const { groupId, postId } = await postInGroup();
  const { conversationId, id } = await ana.messages.send({ userId: ben.id, text: 'Hi' });
  await world.observer.doc(`users/${ana.id}`).update({ suspended: true });
  await world.observer.doc(`groups/${groupId}`).update({ access: 'private' });
  await world.observer.doc(`conversations/${conversationId}`).update({ memberIds: [] });

  for (const path of [`posts/${postId}`, `conversations/${conversationId}/messages/${id}`])
    expect([path, await isAllowed(dbOf(ben).doc(path).get())]).toEqual([path, true]);
});
