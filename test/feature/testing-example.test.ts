// The example in docs/testing.md.
import { chaotically } from '../../functions/src/testing/deliveries';
import { createWorld, feedTexts } from '../support/world';

test('a post reaches a follower', async () => {
  const world = createWorld({ pageSize: 2 }); // small pages send small jobs through the queue
  const [ana, ben] = await world.people('ana', 'ben');
  await ben.graph.follow({ userId: ana.id });
  await ana.posts.create({ text: 'Hello' });

  await world.settle(chaotically(1)); // or inOrder, reversed, threeTimes
  expect(await feedTexts(ben)).toEqual(['Hello']);
});
