import {
  actionsFrom,
  notificationType,
  subjectType,
  type DescribedAction,
} from '../../offers/actions';
import { digest } from '../../platform/digest';
import { communitiesNotify } from '../../settings';
import { loadQuestion } from './access';
import { answers } from './collections';

const answerActions = actionsFrom(answers, (answer, { questionId, answerId }) => {
  const { authorId, askerId, acceptance, hidden } = answer;
  if (hidden) return [];

  const tell = (
    userId: string,
    type: string,
    deed: Pick<DescribedAction, 'actorId' | 'createdAt'>,
  ): DescribedAction => ({
    ...deed,
    id: digest([type, questionId, answerId]),
    type: null,
    subject: { type: 'question', id: questionId },
    metadata: { answerId },
    notices: [{ userId, type, about: questionId }],
  });
  // Whoever answers their own question has nobody to tell, and needs no entry.
  const isOther = (id: string | undefined): id is string => id !== undefined && id !== authorId;
  return [
    ...(isOther(askerId)
      ? [tell(askerId, 'answer', { actorId: authorId, createdAt: answer.createdAt })]
      : []),
    ...(acceptance && isOther(acceptance.askerId)
      ? [
          tell(authorId, 'answer-accepted', {
            actorId: acceptance.askerId,
            createdAt: acceptance.at,
          }),
        ]
      : []),
  ];
});

const notices = [
  answerActions,
  notificationType('answer', { push: 'answered your question' }),
  notificationType('answer-accepted', { push: 'accepted your answer' }),
];

/** Its title is someone's text, as a post is, so no push carries it. */
const asSubject = subjectType('question', {
  async titleOf(docs, viewerId, questionId) {
    const view = await loadQuestion(docs, viewerId, questionId);
    return view && !view.data.hidden ? view.data.title : undefined;
  },
});

export const questionNotices = communitiesNotify ? [asSubject, ...notices] : [asSubject];
