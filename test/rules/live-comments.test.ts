import { watchComments } from '../../client/watch-comments';
import { createRuledWorld } from '../support/rules';
import { eventually, listen } from '../support/stack';

test('a listener follows the comments that I may see, and loads only the new ones', async () => {
  const { world, dbOf } = await createRuledWorld();
  const [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const say = async (person, text) => ({
    postId,
    commentId: (await person.comments.create({ postId, text })).id,
  });
  const first = await say(ana, 'one');
  await world.settle();

  const list = jest.fn(cy.comments.list);
  const viewer = { db: dbOf(cy), userId: cy.id, api: { comments: { list } } };
  const live = listen((observer) => watchComments(viewer, postId, observer));
  async function expectTexts(texts) {
    await world.settle();
    await eventually(() => expect(live.current()?.map(({ text }) => text) ?? null).toEqual(texts));
  }
  try {
    await expectTexts(['one']);
    await ben.likes.set({ postId });
    await world.settle();
    await say(ben, 'two');
    await expectTexts(['two', 'one']);
    expect(list.mock.calls.map(([{ limit }]) => limit)).toEqual([20, 1]);

    await ana.comments.edit({ ...first, text: 'One' });
    await expectTexts(['two', 'One']);
    await ana.comments.delete(first);
    await say(ana, 'three');
    await expectTexts(['three', 'two']);

    await cy.graph.block({ userId: ben.id });
    await expectTexts(['three']);
    await say(ben, 'unseen');
    await say(ana, 'four');
    await expectTexts(['four', 'three']);

    await ana.posts.edit({ postId, patch: { visibility: 'private' } });
    await expectTexts(null);
  } finally {
    live.stop();
  }
});
