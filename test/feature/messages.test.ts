import { messageLimits } from '../../functions/src/features/messages/limits';
import { times } from '../support/bulk';
import { allPages, befriend, configure, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const send = async (from, to, text = 'Hi') => {
  const { id, conversationId } = await from.messages.send({ userId: to.id, text });
  return { conversationId, messageId: id };
};
const textsIn = async (person, { conversationId }) =>
  (await allPages(person.messages.list, { conversationId, limit: 2 })).map(({ text }) => text);
const inboxOf = async (person) =>
  (await allPages(person.messages.conversations, { limit: 1 })).map(({ lastMessage, unread }) => [
    lastMessage?.text,
    unread,
  ]);
const reasonOf = async (call) => (await world.refused(call)).reason;

test('two who write first at once share one conversation, and lose nothing', async () => {
  const other = world.onAnotherInstance(ben);
  const sent = await Promise.all(
    times(3, (n) => [send(ana, ben, `a${n}`), send(other, ana, `b${n}`)]).flat(),
  );

  expect(await world.idsIn('conversations')).toEqual([sent[0].conversationId]);
  expect((await textsIn(ben, sent[0])).sort()).toEqual(['a0', 'a1', 'a2', 'b0', 'b1', 'b2']);
});

test('a conversation of two is found by the other user', async () => {
  const find = () => ben.messages.conversation({ userId: ana.id });
  expect(await reasonOf(find)).toBe('conversation-not-found');
  const { conversationId } = await send(ana, ben);
  expect(await find()).toMatchObject({ id: conversationId, unread: 1 });
});

test('a resend is stored once', async () => {
  const input = { userId: ben.id, text: 'Once', requestId: 'r1' };
  const [first, second] = await Promise.all([
    ana.messages.send(input),
    world.onAnotherInstance(ana).messages.send(input),
  ]);
  expect(second).toEqual(first);
  expect(await inboxOf(ben)).toEqual([['Once', 1]]);
});

test('the inbox has the last message and the unread count, and markers only move forward', async () => {
  const first = await send(ana, ben, 'One');
  await send(cy, ben, 'Other');
  await send(ana, ben, 'Two');
  expect([await inboxOf(ben), await inboxOf(ana)]).toEqual([
    [
      ['Two', 2],
      ['Other', 1],
    ],
    [['Two', 0]],
  ]);

  await ben.messages.markRead(first);
  expect((await inboxOf(ben))[0]).toEqual(['Two', 1]);
  const { conversationId } = first;
  const { readAt } = await ben.messages.markRead({ conversationId });
  expect(await ben.messages.markRead(first)).toEqual({ readAt });
  expect((await inboxOf(ben))[0]).toEqual(['Two', 0]);
  expect((await ana.messages.conversation({ conversationId })).members).toMatchObject([
    { user: { id: ana.id }, readAt: null },
    { user: { id: ben.id }, readAt },
  ]);
});

test('answering reads what came before, without a marker', async () => {
  for (const text of ['One', 'Two']) await send(ana, ben, text);
  await send(ben, ana, 'Answer');
  expect([await inboxOf(ben), await inboxOf(ana)]).toEqual([[['Answer', 0]], [['Answer', 1]]]);
  await send(ana, ben, 'Three');
  expect(await inboxOf(ben)).toEqual([['Three', 1]]);
});

test('a message from an instance whose clock lags is still unread', async () => {
  await ben.messages.markRead(await send(ana, ben));
  world.clock.advance(-5000);
  await send(ana, ben, 'Late');
  expect(await inboxOf(ben)).toEqual([['Late', 1]]);
});

test('only its sender edits or deletes a message, and the preview follows at once', async () => {
  await send(ana, ben, 'One');
  const last = await send(ana, ben, 'Two');
  expect(await reasonOf(() => ben.messages.edit({ ...last, text: 'Mine' }))).toBe('not-sender');
  expect(await reasonOf(() => ben.messages.delete(last))).toBe('not-sender');
  expect(await reasonOf(() => cy.messages.delete(last))).toBe('conversation-not-found');
  expect(await reasonOf(() => textsIn(cy, last))).toBe('conversation-not-found');

  expect(await ana.messages.edit({ ...last, text: 'Deux' })).toMatchObject({
    editedAt: expect.any(String),
  });
  expect(await inboxOf(ben)).toEqual([['Deux', 2]]);
  await ana.messages.delete(last);
  expect(await inboxOf(ben)).toEqual([['One', 1]]);
});

test.each([
  ['everyone', [true, true, true]],
  ['following', [true, true, false]],
  ['friends', [true, false, false]],
  ['nobody', [false, false, false]],
])('messages from %s: a friend, one I follow, one who follows me', async (allowFrom, expected) => {
  const fan = await world.person('fan');
  await befriend(ana, ben);
  await ana.graph.follow({ userId: cy.id });
  await fan.graph.follow({ userId: ana.id });
  expect(await ana.messages.settings()).toEqual({ allowFrom: 'everyone' });
  await ana.messages.setSettings({ allowFrom });

  const works = (call) =>
    call.then(
      () => true,
      (error) => (error.details.reason === 'messages-closed' ? false : error),
    );
  for (const [at, writer] of [ben, cy, fan].entries()) {
    expect(await works(send(writer, ana))).toBe(expected[at]);
    expect(await works(writer.messages.createGroup({ userIds: [ana.id] }))).toBe(expected[at]);
  }
  await send(ana, fan);
  expect(await works(send(fan, ana, 'An answer'))).toBe(true);
});

test('a block closes a conversation of two for both, until it is lifted', async () => {
  const { conversationId } = await send(ana, ben);
  await ben.graph.block({ userId: ana.id });
  for (const person of [ana, ben]) {
    expect(await inboxOf(person)).toEqual([]);
    expect(await reasonOf(() => person.messages.send({ conversationId, text: 'Hi' }))).toBe(
      'conversation-not-found',
    );
  }
  await ben.graph.unblock({ userId: ana.id });
  expect(await inboxOf(ben)).toEqual([['Hi', 1]]);
});

describe('a group', () => {
  let group;
  beforeEach(async () => {
    group = await ana.messages.createGroup({ userIds: [ben.id], title: 'Picnic' });
    await ana.messages.send({ ...group, text: 'From Ana' });
    await ben.messages.add({ ...group, userId: cy.id });
    await ben.messages.send({ ...group, text: 'From Ben' });
  });

  test("hides one member's messages from another who blocks them", async () => {
    expect(await inboxOf(cy)).toEqual([['From Ben', 2]]);
    await cy.graph.block({ userId: ben.id });
    expect([await inboxOf(cy), await textsIn(cy, group)]).toEqual([
      [['From Ana', 1]],
      ['From Ana'],
    ]);
    expect(await textsIn(ana, group)).toEqual(['From Ben', 'From Ana']);
  });

  test('closes to one who leaves, and goes with the last', async () => {
    await ben.messages.leave(group);
    expect(await reasonOf(() => textsIn(ben, group))).toBe('conversation-not-found');
    expect(await textsIn(cy, group)).toEqual(['From Ben', 'From Ana']);

    await cy.messages.markRead(group);
    for (const person of [ana, cy]) await person.messages.leave(group);
    await world.settle();
    expect(await world.tracesOf(group.conversationId)).toEqual([]);
  });

  test("loses its title for one who blocks the title's author", async () => {
    await cy.graph.block({ userId: ana.id });
    const titleFor = async (person) => (await person.messages.conversation(group)).title;
    expect([await titleFor(ben), await titleFor(cy)]).toEqual(['Picnic', null]);
  });

  test('is small', async () => {
    configure(messageLimits, { participants: 3 });
    const { id: userId } = await world.person('di');
    expect(await reasonOf(() => ana.messages.add({ ...group, userId }))).toBe('conversation-full');
  });
});

test.each([
  [{ text: 'Hi' }, 'invalid-input'],
  [{ userId: 'ben-id', conversationId: 'c', text: 'Hi' }, 'invalid-input'],
  [{ userId: 'ben-id', text: ' ' }, 'invalid-input'],
  [{ userId: 'ana-id', text: 'Hi' }, 'self-relation'],
  [{ conversationId: 'none', text: 'Hi' }, 'conversation-not-found'],
])('sending %j is refused', async (input, reason) => {
  expect(await reasonOf(() => ana.messages.send(input))).toBe(reason);
});
