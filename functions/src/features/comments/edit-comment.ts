import { hasSomethingToSay, nothingToSay } from '../../offers/attachments';
import { holdIfAsked } from '../../offers/holding';
import { invalidField } from '../../platform/errors';
import { writeHandler } from '../../platform/handler';
import { later, latest } from '../../platform/time';
import { mentionTimes, requireVisiblePost } from '../posts/shared';
import { canSeeComment, wordsOf } from './access';
import { comments } from './collections';
import { commentHidden, commentNotFound, commentsContract, notWriter } from './contract';
import { mentionsOf } from './mentions';
import { showComment } from './present';

export const editComment = writeHandler(
  commentsContract.edit,
  async (context, { text, ...ids }) => {
    const { store, tx, userId, now } = context;
    await requireVisiblePost(store, userId, ids.postId);
    const comment = await tx.get(comments.doc(ids));
    if (!comment || !(await canSeeComment(store, userId, comment))) throw commentNotFound();
    if (comment.authorId !== userId) throw notWriter();
    // A moderator must approve the text that they have read.
    if (comment.hidden) throw commentHidden();
    if (!hasSomethingToSay({ ...comment, text }))
      throw invalidField(nothingToSay.path, nothingToSay.error);
    if (text === comment.text) return showComment(store, context, ids, comment);

    const { mentions, mentionedAs = {}, spanNote } = await mentionsOf(context, text, comment);
    const changes = {
      text,
      mentions,
      mentionedAs,
      spanNote,
      mentionedAt: mentionTimes({ mentionedAt: {}, ...comment }, mentions, now),
      // Listeners tell versions apart by their times.
      editedAt: latest(now, later(comment.editedAt ?? comment.createdAt, 1)),
      hidden: await holdIfAsked(context, {
        target: { type: 'comment', ...ids },
        witness: () => wordsOf({ ...comment, text }),
      }),
    };
    tx.update(comments.doc(ids), changes);
    return showComment(store, context, ids, { ...comment, ...changes });
  },
);
