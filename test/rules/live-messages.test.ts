// The client's listeners on a conversation, with the web SDK and under the rules.
import { watchConversations, watchUnreadConversations } from '../../client/watch-inbox';
import { watchMessages } from '../../client/watch-messages';
import { watchTyping } from '../../client/watch-typing';
import { messageLimits } from '../../functions/src/features/messages/limits';
import { createRuledWorld, isAllowed } from '../support/rules';
import { eventually, listen } from '../support/stack';
import { configure } from '../support/world';

let world, dbOf, ana, ben, cy, di, group;
const stops = [];
beforeEach(async () => {
  ({ world, dbOf } = await createRuledWorld());
  [ana, ben, cy, di] = await world.people('ana', 'ben', 'cy', 'di');
  group = await ana.messages.createGroup({ userIds: [ben.id, cy.id] });
});

/** Gives a function that waits for the listener to show a value. */
function open(person, watch) {
  const viewer = { db: dbOf(person), userId: person.id, api: person };
  const { current, stop } = listen((observer) => watch(viewer, observer));
  stops.push(stop);
  return (value) => eventually(() => expect(current()).toEqual(value), 20_000);
}
const stopAll = () => stops.splice(0).forEach((stop) => stop());
const live = (name, body) => test(name, () => body().finally(stopAll));
const typingFor = (person) =>
  open(person, (viewer, observer) => watchTyping(viewer, group.conversationId, observer));

live('quotes and reactions are shown as the list has them', async () => {
  const send = (person, text, replyTo) => person.messages.send({ ...group, text, replyTo });
  const old = await send(ana, 'Old');
  await send(ana, 'Filler');
  const recent = await send(ana, 'Recent');
  await send(ben, 'To the old', old.id);
  const { id: messageId } = await send(ben, 'To the recent', recent.id);
  const shows = open(cy, (viewer, observer) =>
    watchMessages(viewer, group.conversationId, observer, { limit: 2 }),
  );

  for (const change of [
    () => ana.messages.react({ ...group, messageId, emoji: '👩🏽‍🚀' }),
    () => cy.messages.react({ ...group, messageId, emoji: '❤' }),
    () => ana.messages.edit({ ...group, messageId: old.id, text: 'Edited' }),
    () => cy.messages.react({ ...group, messageId, emoji: null }),
    () => ana.messages.delete({ ...group, messageId: old.id }),
    () => ana.messages.delete({ ...group, messageId: recent.id }),
  ]) {
    await change();
    await shows((await cy.messages.list({ ...group, limit: 2 })).items);
  }
});

live('typing shows to the others, until they send or stop', async () => {
  configure(messageLimits, { typingMs: 600_000 });
  await ana.graph.block({ userId: cy.id });
  const [toAna, toBen, toDi] = [ana, ben, di].map(typingFor);
  await Promise.all([toAna([]), toBen([]), toDi(null)]);

  for (const person of [cy, ben]) await person.messages.setTyping(group);
  await Promise.all([toAna([ben.id]), toBen([cy.id])]);
  await ben.messages.send({ ...group, text: 'Hi' });
  await toAna([]);
  await ben.messages.setTyping(group);
  await toAna([ben.id]);
  await ben.messages.setTyping({ ...group, typing: false });
  await cy.messages.leave(group);
  await Promise.all([toAna([]), toBen([])]);
});

live('typing expires by itself', async () => {
  configure(messageLimits, { typingMs: 500 });
  const seen = [];
  const shows = open(ana, (viewer, { next, error }) =>
    watchTyping(viewer, group.conversationId, {
      next(userIds) {
        seen.push(userIds);
        next(seen);
      },
      error,
    }),
  );
  await shows([[]]);
  await ben.messages.setTyping(group);
  await shows([[], [ben.id], []]);
});

live('the inbox, the archive and the badge follow my changes', async () => {
  await ben.messages.send({ ...group, text: 'Hi' });
  const [inbox, archive] = [false, true].map((archived) =>
    open(ana, (viewer, observer) => watchConversations(viewer, observer, { archived })),
  );
  const badge = open(ana, watchUnreadConversations);
  const it = [expect.objectContaining({ id: group.conversationId })];
  await Promise.all([inbox(it), archive([]), badge(1)]);
  await ana.messages.archive(group);
  await Promise.all([inbox([]), archive(it), badge(0)]);
});

live('the inbox follows a conversation that stands behind an archived one', async () => {
  const { id: messageId } = await ben.messages.send({ ...group, text: 'Regret' });
  const { conversationId } = await di.messages.send({ userId: ana.id, text: 'Later' });
  await ana.messages.archive({ conversationId });
  const inbox = open(ana, (viewer, observer) => watchConversations(viewer, observer, { limit: 1 }));
  const endingIn = (lastMessage) => inbox([expect.objectContaining({ lastMessage })]);
  await endingIn(expect.objectContaining({ text: 'Regret' }));
  await ben.messages.delete({ ...group, messageId });
  await endingIn(null);
});

test("nobody reads another's state or reaction, and only members read who types", async () => {
  const { id: messageId } = await ana.messages.send({ ...group, text: 'Hi' });
  await ana.messages.react({ ...group, messageId, emoji: '👍' });
  await ana.messages.mute(group);
  await ana.messages.setTyping(group);
  await ana.graph.block({ userId: cy.id });

  const mayRead = (person) => {
    const db = dbOf(person);
    const conversation = db.doc(`conversations/${group.conversationId}`);
    const anas = (rows) => rows.where('userId', '==', ana.id).limit(1).get();
    return Promise.all(
      [
        anas(db.collectionGroup('inboxStates')),
        anas(conversation.collection('messageReactions')),
        conversation.collection('inboxStates').doc(ana.id).get(),
        conversation.collection('typists').doc(ana.id).get(),
      ].map(isAllowed),
    );
  };
  expect(await Promise.all([ana, ben, cy, di].map(mayRead))).toEqual([
    [true, true, false, true],
    [false, false, false, true],
    [false, false, false, false],
    [false, false, false, false],
  ]);
});
