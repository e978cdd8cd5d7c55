// The example of docs/discovery.md.
import { onDocumentChange } from '../../functions/src/derive';
import { isForEveryone, posts, type PostDoc } from '../../functions/src/features/posts/shared';
import { chaotically } from '../../functions/src/testing/deliveries';
import { createWorld } from '../support/world';

test('a reaction keeps a search service to the public texts', async () => {
  const held = new Map();
  const service = {
    put: async (key, data) => held.set(key, data),
    remove: async (key) => held.delete(key),
  };
  const publicText = (post?: PostDoc) => (post && isForEveryone(post) ? post.text : undefined);
  const feed = onDocumentChange(
    posts,
    (before, after) => publicText(before) !== publicText(after),
    async ({ store }, { postId }) => {
      const post = await store.get(posts.doc({ postId }));
      const text = publicText(post);
      if (post && text) await service.put(postId, { authorId: post.authorId, text });
      else await service.remove(postId);
    },
  );
  const world = createWorld({ extraReactions: [feed] });
  const ana = await world.person('ana');
  const { id: postId } = await ana.posts.create({ text: 'Dog bites man' });

  for (const [patch, texts] of [
    [{}, ['Dog bites man']],
    [{ text: 'Man bites dog' }, ['Man bites dog']],
    [{ visibility: 'followers' }, []],
  ]) {
    await ana.posts.edit({ postId, patch });
    await world.settle(chaotically(1));
    expect([...held.values()].map(({ text }) => text)).toEqual(texts);
  }
});
