import { createApp } from '../../functions/src/app';
import { everything } from '../support/features';
import { matches } from '../../functions/src/testing/pump';
import { createWorld } from '../support/world';

test('a shared trigger fires in vain only for an edit of a post and a vote in a poll', () => {
  const { triggers } = createApp(everything).engine;
  const needless = everything.parts.collections.filter((collection) =>
    triggers.some(
      ({ pattern, sources }) =>
        matches(pattern, collection.pattern) && !sources.includes(collection),
    ),
  );
  expect(needless.map(({ name }) => name)).toEqual(['revisions', 'pollDays']);
});

test("a message doesn't fire its conversation's trigger, and the conversation's end does", async () => {
  const world = createWorld({ features: ['messages'] });
  const [ana, ben] = await world.people('ana', 'ben');
  const { conversationId } = await ana.messages.createGroup({ userIds: [ben.id] });
  await world.settle();

  await ana.messages.send({ conversationId, text: 'Hello' });
  expect(world.pump.events).toEqual([]);

  for (const person of [ana, ben]) await person.messages.leave({ conversationId });
  await world.settle();
  expect(await world.tracesOf(conversationId)).toEqual([]);
});

test('a repair mends the events that are lost while triggers are replaced', async () => {
  const world = createWorld({ features: ['social', 'messages'] });
  const [ana, ben] = await world.people('ana', 'ben');
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const { conversationId } = await ana.messages.createGroup({ userIds: [ben.id] });
  await ana.messages.send({ conversationId, text: 'Hello' });
  await ana.likes.set({ postId });
  await world.settle();

  await ana.likes.clear({ postId });
  await ben.likes.set({ postId, kind: 'love' });
  await ben.comments.create({ postId, text: 'Hi' });
  for (const person of [ana, ben]) await person.messages.leave({ conversationId });
  world.pump.events.length = 0;

  await world.audit({ repair: true });
  await world.settle();
  const { counts, likesByKind } = await ana.posts.get({ postId });
  expect([counts.likes, counts.comments, likesByKind.love]).toEqual([1, 1, 1]);
  expect((await ana.notifications.unread()).count).toBe(2);
  expect(await world.tracesOf(conversationId)).toEqual([]);
  expect(await world.audit()).toEqual([]);
});
