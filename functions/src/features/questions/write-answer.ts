import { requireVersion } from '../../platform/errors';
import { writeHandler } from '../../platform/handler';
import { requireAllowed } from '../groups/shared';
import { notAuthor } from '../posts/contract';
import { requireVisibleUser } from '../profiles/shared';
import { requireQuestion, requireThread, requireUnhidden } from './access';
import { answers, questions, type AnswerDoc } from './collections';
import { newContribution, nextVersion, withLinks } from './content';
import { questionsContract } from './contract';
import { showAnswer } from './present';

/** The question is not locked. Should it be deleted meanwhile, the engine removes the answer. */
export const createAnswer = writeHandler(
  questionsContract.answer,
  async (context, { questionId, text }) => {
    const { store, tx, userId } = context;
    const question = await requireQuestion(store, userId, questionId);
    const { place } = question;
    requireAllowed(place, 'write');
    requireUnhidden(question);

    const id = tx.newId();
    const data: AnswerDoc = {
      ...newContribution(context, place.id, text),
      askerId: question.data.authorId,
      acceptance: null,
      counts: { score: 0 },
    };
    tx.create(answers.doc({ questionId, answerId: id }), data);
    return showAnswer(store, userId, questionId, {
      id,
      data,
      author: await requireVisibleUser(store, userId, userId),
    });
  },
);

export const editAnswer = writeHandler(
  questionsContract.editAnswer,
  async (context, { text, ifVersion, ...ids }) => {
    const { store, tx, userId } = context;
    await tx.peek(answers.doc(ids));
    const { question, answer } = await requireThread(store, userId, ids);
    if (answer?.data.authorId !== userId) throw notAuthor('Only its author may change an answer.');
    requireAllowed(question.place, 'write');
    requireUnhidden(question, answer);
    requireVersion(answer.data.version, ifVersion);
    if (text === answer.data.text) return showAnswer(store, userId, ids.questionId, answer);

    const changes = { ...withLinks(text), ...nextVersion(context, answer.data) };
    tx.update(answers.doc(ids), changes);
    return showAnswer(store, userId, ids.questionId, {
      ...answer,
      data: { ...answer.data, ...changes },
    });
  },
);

/** The question is written too, so of two acceptances at once one runs again and undoes the other. */
export const accept = writeHandler(
  questionsContract.accept,
  async ({ store, tx, userId, now }, ids) => {
    const { questionId, answerId = null } = ids;
    await tx.peek(questions.doc(ids));
    const { question, answer } = await requireThread(store, userId, ids);
    if (question.data.authorId !== userId) throw notAuthor('Only the asker may accept an answer.');
    requireAllowed(question.place, 'write');
    requireUnhidden(question, answer);
    const earlierId = question.data.acceptedAnswerId;
    if (earlierId === answerId) return { acceptedAnswerId: answerId };

    const earlier =
      earlierId === null ? undefined : answers.doc({ questionId, answerId: earlierId });
    if (earlier && (await store.get(earlier))) tx.update(earlier, { acceptance: null });
    if (answer) {
      const acceptance = { at: now, byAuthor: answer.data.authorId === userId, askerId: userId };
      tx.update(answers.doc({ questionId, answerId: answer.id }), { acceptance });
    }
    tx.update(questions.doc(ids), { acceptedAnswerId: answerId });
    return { acceptedAnswerId: answerId };
  },
);
