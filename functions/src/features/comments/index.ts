import { defineFeature } from '../feature';
import { commentIndexes, comments } from './collections';
import { commentsContract } from './contract';
import { createComment } from './create-comment';
import { deleteComment } from './delete-comment';
import { editComment } from './edit-comment';
import { commentEffects } from './effects';
import { likeComment, likeOffers, likeParts, unlikeComment } from './likes';
import { commentLimits } from './limits';
import { listComments, listThreads } from './list-comments';
import { commentOffers } from './offers';
import { commentPersonalData } from './personal-data';
import { stubRemoval, stubsHaveReplies } from './stubs';

export default defineFeature(commentsContract, {
  name: 'comments',
  summary: 'Comments on posts, and replies to them.',
  requires: ['posts'],
  handlers: {
    create: createComment,
    edit: editComment,
    delete: deleteComment,
    list: listComments,
    threads: listThreads,
    like: likeComment,
    unlike: unlikeComment,
  },
  collections: [comments],
  derivations: commentEffects,
  reactions: [stubRemoval],
  inspections: [stubsHaveReplies],
  personalData: commentPersonalData,
  indexes: commentIndexes,
  limits: { commentLimits },
  offers: commentOffers,
  moreOffers: likeOffers,
  with: { likes: likeParts },
});
