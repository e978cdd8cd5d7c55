// The example in docs/derived-values.md.
import type { Timestamp } from 'firebase-admin/firestore';
import { count, derive, entry } from '../../functions/src/derive';
import { likes } from '../../functions/src/features/likes/shared';
import { users } from '../../functions/src/features/profiles/shared';
import { collection } from '../../functions/src/platform/collection';
import { chaotically } from '../../functions/src/testing/deliveries';
import { createWorld } from '../support/world';

const loves = collection('users/{userId}/loved/{postId}/loves/{fanId}').of<{
  createdAt: Timestamp;
}>({ derived: 'entries' });

const popularity = derive(likes, ({ authorId, kind, createdAt }, { postId, userId }) => {
  const received = count(users.doc({ userId: authorId }), 'counts.likesReceived');
  const love = entry(loves.doc({ userId: authorId, postId, fanId: userId }), { createdAt });
  return kind === 'love' ? [received, love] : [received];
});

test('one declaration applies, follows changes, and is undone', async () => {
  const world = createWorld({ extraDerivations: [popularity], extraCollections: [loves] });
  const [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const settled = async (seed) => {
    await world.settle(chaotically(seed));
    const { counts } = await world.read(`users/${ana.id}`);
    return [counts.likesReceived, await world.idsIn(`users/${ana.id}/loved/${postId}/loves`)];
  };

  await ben.likes.set({ postId, kind: 'love' });
  await cy.likes.set({ postId, kind: 'love' });
  expect(await settled(1)).toEqual([2, [ben.id, cy.id]]);

  await ben.likes.set({ postId, kind: 'wow' });
  expect(await settled(2)).toEqual([2, [cy.id]]);

  await ana.posts.delete({ postId });
  expect(await settled(3)).toEqual([0, []]);
});
