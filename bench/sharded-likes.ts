// What a team would build instead: a like document, and a trigger that increments one of ten shards.
import { randomInt } from 'node:crypto';
import { FieldValue } from 'firebase-admin/firestore';
import { isCreation, onDocumentChange } from '../functions/src/derive';
import { collection } from '../functions/src/platform/collection';

const shardedLikes = collection('shardedPosts/{postId}/shardedLikes/{userId}').of();
const likeShards = collection('shardedPosts/{postId}/likeShards/{shard}').of();

/** Its events come from the same pump as Hearth's, so that both pay alike for their delivery. */
export function shardedCounter() {
  let db;
  const shardsOf = (postId) => db.collection(likeShards.under({ postId }).path);
  const increment = (_, { postId }) =>
    shardsOf(postId)
      .doc(String(randomInt(10)))
      .set({ likes: FieldValue.increment(1) }, { merge: true });

  return {
    options: {
      extraCollections: [shardedLikes, likeShards],
      extraReactions: [onDocumentChange(shardedLikes, isCreation, increment)],
    },
    on(backend) {
      db = backend.db;
      return {
        newPost: async () => db.collection('shardedPosts').doc().id,
        like: ({ id: userId }, postId) =>
          db
            .doc(shardedLikes.doc({ postId, userId }).path)
            .create({ createdAt: backend.clock.now() }),
        countOf: async (postId) =>
          (await shardsOf(postId).get()).docs.reduce((sum, shard) => sum + shard.get('likes'), 0),
      };
    },
  };
}
