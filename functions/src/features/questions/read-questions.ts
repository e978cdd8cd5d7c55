import type { Page } from '../../platform/contract';
import { invalidField } from '../../platform/errors';
import { readHandler } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { storedSpellingsOfTag, tagKey } from '../../text/tags';
import { requirePermission } from '../groups/shared';
import { isMuting } from '../relationships/shared';
import { ifSeen, requireQuestion } from './access';
import { answers, questionIndex, questions } from './collections';
import { questionsContract, type QuestionSummary } from './contract';
import { listKey, listsOf, type ListOptions } from './lists';
import { presentSummary, showAnswer, showQuestion } from './present';
import { readPublicList } from './public-list';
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
    if (groupId === undefined)
      return readPublicList(store, userId, { ...filter, sort, excludeMuted }, { cursor, limit });

    await requirePermission(store, userId, groupId, 'read');
    if (topicId) requireTopic(await loadTopics(store, groupId), topicId);
    const list = tag
      ? tagList(groupId, tag)
      : { key: listKey(groupId, filter), selectsByContent: Boolean(topicId ?? difficulty) };
    return readList(store, userId, { ...list, sort, excludeMuted }, { cursor, limit });
  },
);

interface List {
  key: string;
  /** Those that its entries may have until a repair. */
  storedKeys?: string[];
  selectsByContent?: boolean;
}

function tagList(groupId: string, tag: string): List {
  return {
    key: listKey(groupId, { tag: tagKey(tag) }),
    storedKeys: storedSpellingsOfTag(tag).map((spelling) => listKey(groupId, { tag: spelling })),
    selectsByContent: true,
  };
}

/** Given that the viewer may read the list's group. */
export function readList(
  reader: Reader,
  viewerId: string,
  { key, storedKeys = [key], sort, excludeMuted, selectsByContent }: List & ListOptions,
  page: PageRequest,
): Promise<Page<QuestionSummary>> {
  return readPage(reader, page, {
    rows: questionIndex.all(['lists', 'array-contains-any', storedKeys]),
    ...(sort === 'score' && { rankField: 'score' }),
    selectsByContent,
    load: async ({ id }, docs) =>
      ifSeen(docs, viewerId, { id, data: await docs.get(questions.doc({ questionId: id })) }),
    filter: ({ data, author }) =>
      listsOf(data).includes(key) && !(excludeMuted && isMuting(author.relationship)),
    present: presentSummary,
  });
}
