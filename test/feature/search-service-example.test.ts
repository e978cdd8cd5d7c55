// The example of docs/discovery.md.
import { react } from '../../functions/src/derive';
import { textIndex } from '../../functions/src/features/discovery/collections';
import { posts } from '../../functions/src/features/posts';
import { chaotically } from '../support/pump';
import { createWorld } from '../support/world';

test('a reaction to the index keeps a search service to the public texts', async () => {
  const held = new Map();
  const service = {
    put: async (key, data) => held.set(key, data),
    remove: async (key) => held.delete(key),
  };
  const feed = react(
    textIndex,
    () => true,
    async ({ store }, ids) => {
      const entry = await store.get(textIndex.doc(ids));
      const post = entry?.type === 'post' && (await store.get(posts.doc({ postId: entry.id })));
      if (post)
        await service.put(ids.textKey, {
          postId: entry.id,
          authorId: post.authorId,
          text: post.text,
        });
      else await service.remove(ids.textKey);
    },
  );
  const world = createWorld({ extraReactions: [feed] });
  const ana = await world.person('ana');
  const { id: postId } = await ana.posts.create({ text: 'First' });

  for (const [patch, texts] of [
    [{}, ['First']],
    [{ text: 'Second' }, ['Second']],
    [{ visibility: 'followers' }, []],
  ]) {
    await ana.posts.edit({ postId, patch });
    await world.settle(chaotically(1));
    expect([...held.values()].map(({ text }) => text)).toEqual(texts);
  }
});
