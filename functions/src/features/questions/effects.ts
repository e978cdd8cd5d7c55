import { cascade, count, derive, entry, labelledTally, type Effect } from '../../derive';
import { belongToGroups, followOpenness } from '../groups/shared';
import {
  answers,
  contributionAt,
  linkingThreads,
  questionIndex,
  questions,
  votes,
  type Contribution,
} from './collections';
import { hidingEffects } from './hiding';
import { listsOf } from './lists';

function linksOf({ linkKeys, createdAt: updatedAt }: Contribution, questionId: string): Effect[] {
  return linkKeys.map((linkKey) =>
    labelledTally(linkingThreads.doc({ linkKey, questionId }), { updatedAt }),
  );
}

export const questionEffects = [
  derive(questions, (question, { questionId }) => {
    if (question.hidden) return [];
    const { counts, createdAt } = question;
    const listed = { lists: listsOf(question), score: counts.score, createdAt };
    return [entry(questionIndex.doc({ questionId }), listed), ...linksOf(question, questionId)];
  }),
  derive(answers, (answer, { questionId }) => {
    if (answer.hidden) return [];
    const question = questions.doc({ questionId });
    const accepted = answer.acceptance ? [count(question, 'counts.accepted')] : [];
    const links = answer.parentHidden ? [] : linksOf(answer, questionId);
    return [count(question, 'counts.answers'), ...accepted, ...links];
  }),
  derive(votes, ({ answerId, value }, { questionId }) => [
    count(contributionAt({ questionId, answerId }), 'counts.score', value),
  ]),
  ...hidingEffects,
  ...belongToGroups(questions),
  followOpenness(questions),
  ...cascade(questions, answers),
  ...cascade(questions, votes),
  ...cascade(answers, votes, { via: 'answerId' }),
];
