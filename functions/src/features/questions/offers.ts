import { referable } from '../../offers/referable';
import { reportable, type Witnessed } from '../../offers/reportable';
import { searchable } from '../../offers/searchable';
import type { Documents } from '../../platform/reader';
import { isMuting } from '../relationships/shared';
import { isPublic, loadQuestion, requireThread, setContributionHidden } from './access';
import { answers, questions, type ThreadIds } from './collections';
import { answerNotFound, questionNotFound, questionSummary } from './contract';
import { presentSummary } from './present';

async function witness(docs: Documents, viewerId: string, ids: ThreadIds): Promise<Witnessed> {
  const { question, answer, target } = await requireThread(docs, viewerId, ids);
  const { authorId, text } = target.data;
  if (answer) return { ownerId: authorId, text };
  const { title, tags, difficulty } = question.data;
  const details = { Tag: tags, Difficulty: difficulty };
  return { ownerId: authorId, text: `${title}\n${text}`, details };
}

const reporting = { witness, setHidden: setContributionHidden };

export const questionOffers = [
  reportable('question', questions, { ...reporting, errors: [questionNotFound] }),
  reportable('answer', answers, { ...reporting, errors: [questionNotFound, answerNotFound] }),
  referable('question', {
    notFound: questionNotFound,
    isVisible: async (docs, viewerId, id) => (await loadQuestion(docs, viewerId, id)) !== undefined,
    groupOf: async (docs, questionId) => (await docs.get(questions.doc({ questionId })))?.groupId,
  }),
  searchable('question', questions, {
    shape: questionSummary,
    isPublic: ({ groupIsOpen, hidden }) => groupIsOpen && !hidden,
    textOf: ({ title, tags, text }) => [title, ...tags.map((tag) => `#${tag}`), text],
    async load(docs, { userId }, { id }) {
      const view = await loadQuestion(docs, userId, id);
      const isListed = view && isPublic(view) && !isMuting(view.author.relationship);
      return isListed ? { fact: view.data, shown: presentSummary(view) } : undefined;
    },
  }),
];
