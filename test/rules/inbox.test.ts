import { createRuledWorld, isAllowed } from '../support/rules';

let world, dbOf, ana, ben, cy;
beforeEach(async () => {
  ({ world, dbOf } = await createRuledWorld());
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const works = (call) =>
  call.then(
    () => true,
    (error) => (error.code === 'not-found' ? false : Promise.reject(error)),
  );

/** Whether someone can read what Ana wrote. The callable and the rules must agree. */
async function mayRead(person, { id, conversationId }) {
  const conversation = dbOf(person).doc(`conversations/${conversationId}`);
  const messages = conversation.collection('messages');
  const listed = person.messages.list({ conversationId });
  const answers = [
    (await works(listed)) && (await listed).items.length > 0,
    await isAllowed(messages.doc(id).get()),
    await isAllowed(
      messages.where('authorId', '==', ana.id).orderBy('createdAt', 'desc').limit(100).get(),
    ),
    await isAllowed(conversation.collection('markers').doc(ana.id).get()),
  ];
  expect(answers).toEqual(answers.map(() => answers[0]));
  return answers[0];
}

async function anaWrites(to) {
  const message = await ana.messages.send({ ...to, text: 'Hi' });
  await ana.messages.markRead({ conversationId: message.conversationId });
  return message;
}

const mayListAll = (person, { conversationId }) =>
  isAllowed(
    dbOf(person)
      .collection(`conversations/${conversationId}/messages`)
      .orderBy('createdAt', 'desc')
      .limit(20)
      .get(),
  );

test('a conversation of two is open to them alone, until one blocks the other', async () => {
  const message = await anaWrites({ userId: ben.id });
  const mayOpen = (person) =>
    isAllowed(dbOf(person).doc(`conversations/${message.conversationId}`).get());
  const access = async (person) => [
    await mayRead(person, message),
    await mayListAll(person, message),
    await mayOpen(person),
  ];

  expect([await access(ben), await access(cy)]).toEqual([
    Array(3).fill(true),
    Array(3).fill(false),
  ]);
  await ben.graph.block({ userId: ana.id });
  expect([await access(ben), await access(ana)]).toEqual(Array(2).fill(Array(3).fill(false)));
});

test("a group's messages are read by author, until a block or leaving", async () => {
  const group = await ana.messages.createGroup({ userIds: [ben.id, cy.id] });
  const message = await anaWrites(group);
  expect([await mayRead(ben, message), await mayRead(cy, message)]).toEqual([true, true]);
  expect(await mayListAll(ben, group)).toBe(false);

  await ana.graph.block({ userId: ben.id });
  await cy.messages.leave(group);
  expect([
    await mayRead(ben, message),
    await mayRead(cy, message),
    await mayRead(ana, message),
  ]).toEqual([false, false, true]);
});

test("I may list my conversations and read markers, and nobody else's", async () => {
  await anaWrites({ userId: ben.id });
  const queries = (db) => [
    db
      .collection('conversations')
      .where('memberIds', 'array-contains', ana.id)
      .orderBy('updatedAt', 'desc'),
    db.collectionGroup('markers').where('userId', '==', ana.id).orderBy('readAt', 'desc'),
  ];
  const mayList = (person, limit) =>
    Promise.all(queries(dbOf(person)).map((query) => isAllowed(query.limit(limit).get())));

  expect(await mayList(ana, 100)).toEqual([true, true]);
  expect([await mayList(ana, 101), await mayList(cy, 100)].flat()).toEqual(Array(4).fill(false));
});

test('I may look up whom I mute or block, and they may not', async () => {
  await cy.graph.follow({ userId: ana.id });
  for (const op of ['mute', 'block']) await ana.graph[op]({ userId: ben.id });
  await world.settle();
  const mayRead = (person, circle) => {
    const people = dbOf(person).collection(`users/${ana.id}/circles/${circle}/people`);
    return Promise.all(
      [people.doc(ben.id).get(), people.limit(1).get(), people.get()].map(isAllowed),
    );
  };
  for (const circle of ['muted', 'blocked']) {
    expect(await mayRead(ana, circle)).toEqual([true, true, false]);
    expect(await mayRead(ben, circle)).toEqual([false, false, false]);
  }
  expect(await mayRead(ana, 'followers')).toEqual([false, false, false]);
});

test('a profile is hidden across a block, and a suspended one from all but its owner', async () => {
  const mayGet = (person) => isAllowed(dbOf(person).doc(`users/${ana.id}`).get());
  await ben.graph.block({ userId: ana.id });
  expect([await mayGet(ben), await mayGet(cy), await mayGet({ id: 'no-profile-yet' })]).toEqual([
    false,
    true,
    true,
  ]);

  await (await world.moderator()).moderation.suspend({ userId: ana.id });
  expect([await mayGet(cy), await mayGet(ana)]).toEqual([false, true]);
});
