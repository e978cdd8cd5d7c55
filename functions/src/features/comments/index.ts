import { owned } from '../../platform/personal-data';
import { defineFeature } from '../feature';
import { mentionsIn } from '../posts/shared';
import { commentIndexes, comments } from './collections';
import { commentsContract } from './contract';
import { createComment } from './create-comment';
import { deleteComment } from './delete-comment';
import { commentEffects } from './effects';
import { commentLimits } from './limits';
import { listComments } from './list-comments';
import { commentOffers } from './offers';
import { readablePart } from './readable-part';

export default defineFeature(commentsContract, {
  name: 'comments',
  summary: 'Comments on posts, and replies to them.',
  requires: ['posts'],
  handlers: { create: createComment, delete: deleteComment, list: listComments },
  collections: [comments],
  derivations: commentEffects,
  // Comments on the user's posts, and replies to their comments, go with those.
  personalData: [
    owned(comments, (userId) => comments.all(['authorId', '==', userId]), {
      present: ({ path, data: comment }, { docs, userId }) =>
        readablePart(docs, userId, { ...comments.idsOf(path), comment }),
    }),
    mentionsIn(comments),
  ],
  indexes: commentIndexes,
  limits: { commentLimits },
  offers: commentOffers,
});
