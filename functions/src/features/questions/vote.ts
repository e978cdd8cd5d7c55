import { writeHandler } from '../../platform/handler';
import { requireAllowed } from '../groups/shared';
import { requireThread, requireUnhidden } from './access';
import { voteOf } from './collections';
import { ownVote, questionsContract } from './contract';

/** Locks nothing, as a like doesn't. A vote can be withdrawn even when its target is hidden. */
export const vote = writeHandler(
  questionsContract.vote,
  async ({ store, tx, userId, now }, { value, ...ids }) => {
    const doc = voteOf(userId, ids);
    const earlier = await tx.peek(doc);
    if (earlier && value === 0) {
      tx.delete(doc);
      return { value };
    }

    const { question, target } = await requireThread(store, userId, ids);
    if (value === 0) return { value };
    const { authorId, groupId } = target.data;
    if (authorId === userId) throw ownVote();
    requireAllowed(question.place, 'write');
    requireUnhidden(question);
    if (earlier?.value !== value) {
      tx.set(doc, {
        userId,
        answerId: ids.answerId ?? null,
        authorId,
        groupId,
        value,
        alias: tx.newId(),
        createdAt: now,
      });
    }
    return { value };
  },
);
