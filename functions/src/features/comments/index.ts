import { defineFeature } from '../feature';
import { comments } from './collections';
import { commentsContract } from './contract';
import { createComment } from './create-comment';
import { deleteComment } from './delete-comment';
import { commentEffects } from './effects';
import { listComments } from './list-comments';

export const commentsFeature = defineFeature(commentsContract, {
  handlers: { create: createComment, delete: deleteComment, list: listComments },
  collections: [comments],
  derivations: commentEffects,
});
