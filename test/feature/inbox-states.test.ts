import { messageLimits } from '../../functions/src/features/messages/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, configure, createWorld } from '../support/world';

const hourMs = 3_600_000;

let world, ana, ben, cy, pair;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  pair = { conversationId: (await send(ben)).conversationId };
});

const send = (from, to = { userId: ana.id }) => from.messages.send({ ...to, text: 'Hi' });
const inAnHour = () => new Date(world.services.now().toMillis() + hourMs).toISOString();
const idsIn = async (archived) =>
  (await allPages(ana.messages.conversations, { archived, limit: 1 })).map(({ id }) => id);

async function placeOf({ conversationId }) {
  const places = { inbox: await idsIn(false), archive: await idsIn(true) };
  return Object.keys(places)
    .filter((place) => places[place].includes(conversationId))
    .join();
}

/** It must agree with the inbox. */
async function badge() {
  const { items } = await ana.messages.conversations();
  const count = items.filter(({ unread, viewer }) => unread > 0 && !viewer.muted).length;
  expect(await ana.messages.unread()).toEqual({ count, isExact: true });
  return count;
}

test('a mute stops my pushes and my badge until it ends, and only I can tell', async () => {
  const group = await ben.messages.createGroup({ userIds: [ana.id, cy.id] });
  await ana.messages.markRead(pair);
  await world.settle();
  for (const { id, push } of [ana, cy]) await push.register({ token: id });
  async function pushed() {
    await send(ben, group);
    await world.settle(chaotically(1));
    return world.pushes.splice(0).flatMap(({ tokens }) => tokens);
  }

  const [until, seen] = [inAnHour(), await ben.messages.conversation(group)];
  expect(await ana.messages.mute({ ...group, until })).toEqual({
    muted: true,
    mutedUntil: until,
    archived: false,
  });
  expect(await ben.messages.conversation(group)).toEqual(seen);
  expect([await pushed(), await badge()]).toEqual([[cy.id], 0]);

  world.clock.advance(hourMs);
  expect([(await pushed()).sort(), await badge()]).toEqual([[ana.id, cy.id], 1]);
  expect(await ana.messages.mute(group)).toMatchObject({ muted: true, mutedUntil: null });
  await ana.messages.unmute(group);
  expect(await badge()).toBe(1);
});

test('a mute ends in the future, and is for members', async () => {
  const past = await world.refused(() =>
    ana.messages.mute({ ...pair, until: '2001-01-01T00:00Z' }),
  );
  expect(past.message).toMatch(/until.*future/);
  for (const op of ['mute', 'unmute', 'archive', 'unarchive'])
    expect((await world.refused(() => cy.messages[op](pair))).reason).toBe(
      'conversation-not-found',
    );
});

test('a new message brings an archived conversation back, and a later mute leaves it there', async () => {
  await ana.messages.archive(pair);
  expect([await placeOf(pair), await badge()]).toEqual(['archive', 0]);
  expect((await ben.messages.conversations()).items[0].viewer.archived).toBe(false);
  await send(ben);
  expect([await placeOf(pair), await badge()]).toEqual(['inbox', 1]);
  await ana.messages.mute(pair);
  expect(await placeOf(pair)).toBe('inbox');
  await ana.messages.archive(pair);
  await ana.messages.unarchive(pair);
  expect(await placeOf(pair)).toBe('inbox');
});

test.each([
  ['runs out', () => world.clock.advance(hourMs)],
  ['is ended', () => ana.messages.unmute(pair)],
])('a muted one stays archived until a message after the mute %s', async (_, end) => {
  await ana.messages.archive(pair);
  await ana.messages.mute({ ...pair, until: inAnHour() });
  await send(ben);
  await end();
  expect([await placeOf(pair), await badge()]).toEqual(['archive', 0]);
  world.clock.advance(1000);
  await send(ben);
  expect([await placeOf(pair), await badge()]).toEqual(['inbox', 1]);
});

test('a message that I may not see neither brings a group back nor counts', async () => {
  const group = await ben.messages.createGroup({ userIds: [ana.id, cy.id] });
  await send(ben, group);
  await ana.graph.block({ userId: cy.id });
  await send(cy, group);
  expect(await badge()).toBe(2);
  await ana.messages.archive(group);
  await send(cy, group);
  await ana.messages.unmute(group);
  expect([await placeOf(group), await badge()]).toEqual(['archive', 1]);
});

test('the badge follows reading, answering, deleting and blocking, before any repair', async () => {
  // The first release stores the same conversations and markers, and no copies.
  await world.observer.doc(`conversations/${pair.conversationId}/accessCopy/current`).delete();
  await send(cy);
  expect(await badge()).toBe(2);
  await send(ana, { userId: cy.id });
  await ana.messages.markRead(pair);
  expect(await badge()).toBe(0);
  const { id: messageId } = await send(ben);
  await send(cy);
  expect(await badge()).toBe(2);
  await ben.messages.delete({ ...pair, messageId });
  await cy.graph.block({ userId: ana.id });
  expect(await badge()).toBe(0);
});

test('the cost of the badge stops growing, and it says so', async () => {
  configure(messageLimits, { conversationsInBadge: 2 });
  const costs = [];
  for (const other of await world.people('di', 'ed', 'flo', 'gus')) {
    await send(other);
    await world.settle();
    costs.push((await world.meter(() => ana.messages.unread())).reads);
  }
  expect(costs).toEqual([12, 13, 13, 13]);
  expect(await ana.messages.unread()).toEqual({ count: 2, isExact: false });
  expect(await world.meter(() => ana.messages.mute(pair))).toMatchObject({ reads: 7, writes: 2 });
});

test('typing writes once in a pause, and is for members who are welcome', async () => {
  await world.settle();
  const type = (input) => world.meter(() => ben.messages.setTyping({ ...pair, ...input }));
  expect(await type()).toMatchObject({ reads: 8, writes: 2 });
  expect((await type()).writes).toBe(0);
  world.clock.advance(messageLimits.typingPauseMs);
  expect(await type()).toMatchObject({ reads: 7, writes: 2 });
  await send(ben);
  await world.settle();
  expect((await type()).writes).toBe(2);
  expect((await type({ typing: false })).deletes).toBe(1);

  const reasonOf = async (who) => (await world.refused(() => who.messages.setTyping(pair))).reason;
  await ana.messages.setSettings({ allowFrom: 'nobody' });
  expect([await reasonOf(ben), await reasonOf(cy)]).toEqual([
    'messages-closed',
    'conversation-not-found',
  ]);
});

test('states and typing are exported, and go with their user or their conversation', async () => {
  const group = await ben.messages.createGroup({ userIds: [ana.id] });
  for (const ids of [pair, group])
    for (const { messages } of [ana, ben])
      await Promise.all([messages.archive(ids), messages.setTyping(ids)]);
  const exported = (await allPages(ana.account.export, { limit: 100 })).map(
    (one) => one.collection,
  );
  expect(exported.filter((name) => /inboxStates|typists/.test(name))).toHaveLength(4);

  await ana.account.delete();
  await world.settle(chaotically(2));
  expect(
    (await world.tracesOf(/inboxStates|typists/)).filter((path) => /^conv/.test(path)),
  ).toEqual(
    ['typists', 'inboxStates'].map(
      (name) => `conversations/${group.conversationId}/${name}/${ben.id}`,
    ),
  );
  expect(await world.audit()).toEqual([]);
});
