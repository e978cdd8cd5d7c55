import { digest } from '../../platform/digest';
import { requireVersion } from '../../platform/errors';
import { writeHandler } from '../../platform/handler';
import { allows, copiesForWriting, requireAllowed } from '../groups/shared';
import { notAuthor } from '../posts/contract';
import { requireVisibleUser } from '../profiles/shared';
import { requireQuestion, requireUnhidden } from './access';
import { questions, type QuestionDoc } from './collections';
import { fileUnder, newContribution, nextVersion, withLinks } from './content';
import { questionsContract } from './contract';
import { showQuestion } from './present';

export const ask = writeHandler(
  questionsContract.ask,
  async (context, { groupId, text, topicIds, ...heading }) => {
    const { store, tx, userId } = context;
    const data: QuestionDoc = {
      ...heading,
      ...newContribution(context, groupId, text),
      ...(await copiesForWriting(tx, userId, groupId)),
      ...(await fileUnder(tx, groupId, topicIds)),
      acceptedAnswerId: null,
      counts: { score: 0, answers: 0, accepted: 0 },
    };
    const id = tx.newId();
    tx.create(questions.doc({ questionId: id }), data);
    return showQuestion(store, userId, {
      id,
      data,
      author: await requireVisibleUser(store, userId, userId),
    });
  },
);

export const editQuestion = writeHandler(
  questionsContract.edit,
  async (context, { questionId, patch, ifVersion }) => {
    const { store, tx, userId } = context;
    await tx.peek(questions.doc({ questionId }));
    const view = await requireQuestion(store, userId, questionId);
    const { data } = view;
    const isRefiling = patch.title === undefined && patch.text === undefined;
    if (data.authorId === userId) requireAllowed(view.place, 'write');
    else if (!isRefiling || !allows(view.place, 'moderate'))
      throw notAuthor('Only its author may change a question.');
    requireUnhidden(view);
    requireVersion(data.version, ifVersion);

    const { title, text, tags, topicIds, difficulty } = { ...data, ...patch };
    const edited = {
      title,
      text,
      tags: tags ?? [],
      topicIds: topicIds ?? [],
      difficulty: difficulty ?? null,
    };
    if (digest({ ...data, ...edited }) === digest(data)) return showQuestion(store, userId, view);

    const changes = {
      ...edited,
      ...withLinks(text),
      ...(await fileUnder(tx, data.groupId, edited.topicIds)),
      ...nextVersion(context, data),
    };
    tx.update(questions.doc({ questionId }), changes);
    return showQuestion(store, userId, { ...view, data: { ...data, ...changes } });
  },
);
