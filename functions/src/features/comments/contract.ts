import * as z from 'zod';
import {
  hasSomethingToSay,
  nothingToSay,
  replyAttachments,
  shownAttachments,
} from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { errorsOf } from '../../offers/targets';
import { mutingPageInput, operation, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, optional, text, time, withDefault } from '../../platform/fields';
import { bytesForLength } from '../../platform/limits';
import { nameShapes } from '../../platform/schema-notes';
import { postNotFound } from '../posts/contract';
import { person } from '../profiles/contract';
import { commentLimits } from './limits';

export const commentNotFound = defineError('not-found', 'comment-not-found', 'No such comment.');
export const notWriterOrAuthor = defineError(
  'permission-denied',
  'not-writer-or-author',
  "Only its writer or the post's author may delete a comment.",
);

export const comment = z.object({
  id: z.string(),
  postId: z.string(),
  parentId: z.string().nullable(),
  author: person,
  text: z.string(),
  attachments: shownAttachments,
  mentions: z.array(z.string()),
  hidden: z.boolean(),
  counts: z.object({ replies: z.int() }),
  createdAt: time,
});

export type Comment = z.output<typeof comment>;

nameShapes({ Comment: comment });

export const commentsContract = {
  create: operation((features) => ({
    summary: 'Comments on a post, or replies to one of its comments.',
    input: z
      .strictObject({
        postId: id,
        text: withDefault(
          text(commentLimits.textLength, bytesForLength(commentLimits.textLength)),
          '',
        ),
        attachments: replyAttachments,
        parentId: withDefault(id, null),
      })
      .refine(hasSomethingToSay, nothingToSay),
    output: comment,
    errors: [postNotFound, commentNotFound, ...errorsOf(keepers.in(features))],
  })),
  delete: operation(() => ({
    summary: 'Deletes a comment with its replies, and returns what I could see of it.',
    input: z.strictObject({ postId: id, commentId: id }),
    output: comment,
    errors: [postNotFound, commentNotFound, notWriterOrAuthor],
  })),
  list: operation(() => ({
    summary: "Lists a post's comments and replies, or the replies to one comment, oldest first.",
    input: z.strictObject({ postId: id, parentId: optional(id), ...mutingPageInput }),
    output: pageOf(comment),
    errors: [postNotFound, commentNotFound],
  })),
};
