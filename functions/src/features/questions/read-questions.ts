import type { Page } from '../../platform/contract';
import { invalidField } from '../../platform/errors';
import { readHandler } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { requirePermission } from '../groups/shared';
import { isMuting } from '../relationships/shared';
import { ifSeen, loadQuestion, requireQuestion } from './access';
import { answers, linkingThreads, questionIndex, questions } from './collections';
import { linkKey } from './content';
import { questionsContract, type QuestionSummary } from './contract';
import { listKey, listsOf } from './lists';
import { presentSummary, showAnswer, showQuestion } from './present';
import { loadTopics, requireTopic } from './topic-tree';

export const getQuestion = readHandler(
  questionsContract.get,
  async ({ store, userId }, { questionId }) =>
    showQuestion(store, userId, await requireQuestion(store, userId, questionId)),
);

export const listAnswers = readHandler(
  questionsContract.answers,
  async ({ store, userId }, { questionId, excludeMuted, ...page }) => {
    await requireQuestion(store, userId, questionId);
    return readPage(store, page, {
      rows: answers.under({ questionId }),
      rankField: 'counts.score',
      async load(row, docs) {
        const seen = await ifSeen(docs, userId, row);
        if (!seen || (excludeMuted && isMuting(seen.author.relationship))) return undefined;
        return showAnswer(docs, userId, questionId, seen);
      },
      present: (answer) => answer,
    });
  },
);

export const listQuestions = readHandler(
  questionsContract.list,
  async ({ store, userId }, { groupId, sort, cursor, limit, excludeMuted, ...filter }) => {
    const { topicId, difficulty, tag, unanswered } = filter;
    if ([topicId ?? difficulty, tag, unanswered].filter(Boolean).length > 1) {
      throw invalidField([tag ? 'tag' : 'unanswered'], 'cannot be combined with another filter');
    }
    await requirePermission(store, userId, groupId, 'read');
    if (topicId) requireTopic(await loadTopics(store, groupId), topicId);
    return readList(
      store,
      userId,
      { key: listKey(groupId, filter), sort, excludeMuted, selectsByContent: tag !== undefined },
      { cursor, limit },
    );
  },
);

/** Given that the viewer may read the list's group. */
export function readList(
  reader: Reader,
  viewerId: string,
  {
    key,
    sort,
    excludeMuted,
    selectsByContent,
  }: { key: string; sort: 'newest' | 'score'; excludeMuted?: boolean; selectsByContent?: boolean },
  page: PageRequest,
): Promise<Page<QuestionSummary>> {
  return readPage(reader, page, {
    rows: questionIndex.all(['lists', 'array-contains', key]),
    ...(sort === 'score' && { rankField: 'score' }),
    selectsByContent,
    load: async ({ id }, docs) =>
      ifSeen(docs, viewerId, { id, data: await docs.get(questions.doc({ questionId: id })) }),
    filter: ({ data, author }) =>
      listsOf(data).includes(key) && !(excludeMuted && isMuting(author.relationship)),
    present: presentSummary,
  });
}

export const listLinking = readHandler(
  questionsContract.linking,
  ({ store, userId }, { url, ...page }) =>
    readPage(store, page, {
      rows: linkingThreads.under({ linkKey: linkKey(url) }),
      timeField: 'updatedAt',
      selectsByContent: true,
      load: ({ id }, docs) => loadQuestion(docs, userId, id),
      present: presentSummary,
    }),
);
