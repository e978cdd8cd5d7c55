import { emoji } from '../../functions/src/features/messages/emoji';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, cy, group, ids;
async function start() {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  group = await ana.messages.createGroup({ userIds: [ben.id, cy.id] });
  ids = { ...group, messageId: (await ana.messages.send({ ...group, text: 'Heron' })).id };
}

const newest = async (person) => (await person.messages.list(group)).items[0];
const reasonOf = async (call) => (await world.refused(call)).reason;
const stored = () => world.idsIn(`conversations/${group.conversationId}/messageReactions`);
const react = (person, one) => person.messages.react({ ...ids, emoji: one });

describe('an emoji', () => {
  test.each([
    ['❤', '❤\uFE0F'],
    [' ❤\uFE0E\n', '❤\uFE0F'],
    ['👍\uFE0F', '👍'],
    ['☝\uFE0F🏽', '☝🏽'],
    ['1\u20E3', '1\uFE0F\u20E3'],
    ['🏳\u200D🌈', '🏳\uFE0F\u200D🌈'],
    ['🏃🏿\u200D♀', '🏃🏿\u200D♀\uFE0F'],
    ['👁\u200D🗨', '👁\uFE0F\u200D🗨\uFE0F'],
    ...['🇵🇹', '👨‍👩‍👧‍👦', '🏴󠁧󠁢󠁷󠁬󠁳󠁿', '\u{1FAFF}'].map((one) => [one, one]),
  ])('%j is %j', (typed, spelled) => expect(emoji.parse(typed)).toBe(spelled));

  test.each(['', 'a', '1', ':)', '👍👍', '👍!', '🇵', '🇦🇦', '🏽', '🐕\u200D🌈', '\uD83D'])(
    '%j is none',
    (typed) => expect(emoji.safeParse(typed).error.issues[0].message).toMatch(/one emoji/),
  );
});

describe('a reply', () => {
  beforeEach(start);
  const reply = (input) =>
    ben.messages.send({ ...group, text: 'Yes', replyTo: ids.messageId, ...input });

  test('quotes the message as it is now, and stores none of it', async () => {
    const quote = { id: ids.messageId, text: 'Heron', author: { id: ana.id } };
    expect(await reply()).toMatchObject({ replyToId: ids.messageId, replyTo: quote });
    expect(await world.tracesOf('Heron')).toHaveLength(1);

    await ana.messages.edit({ ...ids, text: 'Crane' });
    expect((await cy.messages.conversation(group)).lastMessage.replyTo.text).toBe('Crane');
    await ana.messages.delete(ids);
    expect(await newest(cy)).toMatchObject({ replyToId: ids.messageId, replyTo: null });
  });

  test('shows nothing of an author who is blocked or erased', async () => {
    await reply({ requestId: 'reply' });
    await cy.graph.block({ userId: ana.id });
    expect([(await newest(cy)).replyTo, (await newest(ben)).replyTo.text]).toEqual([null, 'Heron']);
    await ana.account.delete();
    expect((await newest(ben)).replyTo).toBeNull();
    await world.settle(chaotically(1));
    expect([await world.tracesOf('Heron'), await world.audit()]).toEqual([[], []]);
  });

  test('must be to a message that I can see in that conversation', async () => {
    const elsewhere = { conversationId: null, userId: ana.id };
    expect(await reasonOf(() => reply(elsewhere))).toBe('message-not-found');
    await ana.graph.block({ userId: ben.id });
    expect(await reasonOf(reply)).toBe('message-not-found');
  });
});

describe('a reaction', () => {
  beforeEach(start);

  test('is one for each member, counted at once, also when they race', async () => {
    await Promise.all([
      react(ana, '👍'),
      react(ben, '❤'),
      react(world.onAnotherInstance(cy), '❤️'),
    ]);
    expect(await newest(ben)).toMatchObject({
      reactions: [
        { emoji: '❤️', count: 2 },
        { emoji: '👍', count: 1 },
      ],
      viewer: { reaction: '❤️' },
    });
    expect((await world.meter(() => react(ben, '❤️'))).writes).toBe(0);
    await react(ben, '👍');
    const taken = await react(cy, null);
    expect(taken).toMatchObject({
      reactions: [{ emoji: '👍', count: 2 }],
      viewer: { reaction: null },
    });
    await world.settle(chaotically(2));
    expect([await newest(cy), await world.audit()]).toEqual([taken, []]);
  });

  test('is for members who are welcome', async () => {
    await cy.messages.leave(group);
    expect(await reasonOf(() => react(cy, '👍'))).toBe('conversation-not-found');
    const { conversationId, id: messageId } = await ana.messages.send({
      userId: ben.id,
      text: 'Hi',
    });
    ids = { conversationId, messageId };
    await ben.messages.setSettings({ allowFrom: 'nobody' });
    expect(await reasonOf(() => react(ana, '👍'))).toBe('messages-closed');
  });

  test('outlasts an edit and a hiding, and is erased with its user even then', async () => {
    await react(ben, '👍');
    await react(cy, '👍');
    await ana.messages.edit({ ...ids, text: 'Crane' });
    const exported = await allPages(ben.account.export, { limit: 100 });
    expect(exported.filter(({ collection }) => collection === 'messageReactions')).toHaveLength(1);

    const { moderation } = await world.moderator();
    const target = { type: 'message', ...ids };
    await moderation.hide({ target });
    await ben.account.delete();
    await world.settle(chaotically(3));
    await moderation.unhide({ target });
    expect((await newest(cy)).reactions).toEqual([{ emoji: '👍', count: 1 }]);
    expect([(await stored()).length, await world.audit()]).toEqual([1, []]);
  });

  test.each([
    ['message', () => ana.messages.delete(ids)],
    ["message's author", () => ana.account.delete()],
    ['conversation', () => Promise.all([ana, ben, cy].map((one) => one.messages.leave(group)))],
  ])('goes with its %s', async (_, remove) => {
    for (const person of [ana, ben]) await react(person, '👍');
    await remove();
    await world.settle(chaotically(4));
    expect([await stored(), await world.audit()]).toEqual([[], []]);
  });

  test('is repaired after a wrong count, or a deletion by the first release', async () => {
    await react(ben, '👍');
    const message = world.observer.doc(
      `conversations/${ids.conversationId}/messages/${ids.messageId}`,
    );
    await world.settle();
    await message.update({ reactions: {} });
    expect(await world.audit({ repair: true })).toMatchObject([{ field: 'reactions' }]);
    expect((await newest(cy)).reactions).toEqual([{ emoji: '👍', count: 1 }]);
    await message.delete();
    expect(await world.audit({ repair: true })).toMatchObject([{ kind: 'orphaned' }]);
    expect(await stored()).toEqual([]);
  });

  test('has a fixed cost', async () => {
    await world.settle();
    const list = () => world.meter(() => cy.messages.list(group));
    const before = await list();
    expect(await world.meter(() => react(ben, '👍'))).toMatchObject({ reads: 8, writes: 3 });
    expect((await list()).reads - before.reads).toBe(1);
  });
});
