import * as z from 'zod';
import {
  hasSomethingToSay,
  nothingToSay,
  replyAttachments,
  shownAttachments,
} from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { errorsOf } from '../../offers/targets';
import { mutingPageInput, operation, pageOf, type Page } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, optional, text, time, withDefault } from '../../platform/fields';
import { bytesForLength } from '../../platform/limits';
import { nameShapes } from '../../platform/schema-notes';
import { postNotFound, repliesClosed, textSpans } from '../posts/contract';
import { person } from '../profiles/contract';
import { commentLimits, defaultFirstReplies } from './limits';

export const commentNotFound = defineError('not-found', 'comment-not-found', 'No such comment.');
export const notWriterOrAuthor = defineError(
  'permission-denied',
  'not-writer-or-author',
  "Only its writer or the post's author may delete a comment.",
);
export const notWriter = defineError(
  'permission-denied',
  'not-writer',
  'Only its writer may edit a comment.',
);
export const commentHidden = defineError(
  'failed-precondition',
  'comment-hidden',
  'This comment is hidden, or waits for review, so it cannot be edited.',
);

export const comment = z.object({
  id: z.string(),
  postId: z.string(),
  parentId: z.string().nullable(),
  author: person,
  text: z.string(),
  attachments: shownAttachments,
  mentions: z.array(z.string()),
  spans: textSpans,
  hidden: z.boolean(),
  counts: z.object({ replies: z.int(), likes: z.int().default(0) }),
  viewer: z.object({ liked: z.boolean() }).default({ liked: false }),
  createdAt: time,
  editedAt: time.nullable().default(null),
});

/** What is left of a comment that was deleted without its replies. */
const deletedComment = z.object({
  id: z.string(),
  deleted: z.literal(true),
  parentId: z.string().nullable(),
});

const listedComment = z.union([comment, deletedComment]);

/** Pass the cursor of `replies` to `list`, with the comment's id as `parentId`. */
const commentThread = z.object({ comment: listedComment, replies: pageOf(listedComment) });

const commentLike = z.object({
  postId: z.string(),
  commentId: z.string(),
  userId: z.string(),
  createdAt: time,
});

export type Comment = z.output<typeof comment>;
export type DeletedComment = z.output<typeof deletedComment>;
export type CommentThread = z.output<typeof commentThread>;
export type CommentLike = z.output<typeof commentLike>;
export type CommentSort = z.output<typeof sort>;

nameShapes({
  Comment: comment,
  DeletedComment: deletedComment,
  CommentThread: commentThread,
  CommentLike: commentLike,
});

const sort = z.enum(['oldest', 'newest', 'top']);
const commentIds = { postId: id, commentId: id };
const commentText = text(commentLimits.textLength, bytesForLength(commentLimits.textLength));
const listInput = {
  sort: optional(sort),
  includeDeleted: optional(z.boolean()),
  ...mutingPageInput,
};

export const commentsContract = {
  create: operation((features) => ({
    summary: 'Comments on a post, or replies to one of its comments.',
    input: z
      .strictObject({
        postId: id,
        text: withDefault(commentText, ''),
        attachments: replyAttachments,
        parentId: withDefault(id, null),
      })
      .refine(hasSomethingToSay, nothingToSay),
    output: comment,
    errors: [postNotFound, commentNotFound, repliesClosed, ...errorsOf(keepers.in(features))],
  })),
  edit: operation(() => ({
    summary: 'Replaces the text of my comment.',
    input: z.strictObject({ ...commentIds, text: commentText }),
    output: comment,
    errors: [postNotFound, commentNotFound, notWriter, commentHidden],
  })),
  delete: operation(() => ({
    summary: 'Deletes a comment, by default with its replies, and returns what I could see of it.',
    input: z.strictObject({ ...commentIds, keepReplies: optional(z.boolean()) }),
    output: comment,
    errors: [postNotFound, commentNotFound, notWriterOrAuthor],
  })),
  list: operation(() => ({
    summary:
      "Lists a post's comments and replies, or the replies to one comment, by default oldest first.",
    input: z.strictObject({ postId: id, parentId: optional(id), ...listInput }),
    // Released programs expect only comments. The client widens the type for `includeDeleted`.
    output: pageOf(listedComment) as z.ZodType<Page<Comment>>,
    errors: [postNotFound, commentNotFound],
  })),
  threads: operation(() => ({
    summary: "Lists a post's top-level comments, each with its first replies.",
    input: z.strictObject({
      postId: id,
      replies: withDefault(z.int().min(1).max(commentLimits.firstReplies), defaultFirstReplies),
      ...listInput,
    }),
    output: pageOf(commentThread),
    errors: [postNotFound],
  })),
  like: operation(() => ({
    summary: 'Likes a comment. It needs the feature `likes`.',
    input: z.strictObject(commentIds),
    output: commentLike,
    errors: [postNotFound, commentNotFound],
  })),
  unlike: operation(() => ({
    summary: 'Takes my like of a comment back.',
    input: z.strictObject(commentIds),
    output: commentLike.extend({ createdAt: z.null() }),
    errors: [postNotFound, commentNotFound],
  })),
};
