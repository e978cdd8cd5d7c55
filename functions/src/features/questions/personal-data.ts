// One's own words are always exported. What others keep changing is left out once it is hidden.
import { owned } from '../../platform/personal-data';
import { hasPermission } from '../groups/shared';
import { loadQuestion } from './access';
import { answers, questions, votes } from './collections';

function without(data: object, fields: string[]): object {
  return Object.fromEntries(Object.entries(data).filter(([name]) => !fields.includes(name)));
}

const ofTheGroup = ['group', 'groupIsOpen', 'counts', 'topicTrail', 'topicIds', 'tags'];

export const questionPersonalData = [
  owned(questions, (userId) => questions.all(['authorId', '==', userId]), {
    present: async ({ data }, { userId, docs }) =>
      (await hasPermission(docs, userId, data.groupId, 'read')) ? data : without(data, ofTheGroup),
  }),
  owned(answers, (userId) => answers.all(['authorId', '==', userId]), {
    async present({ path, data }, { userId, docs }) {
      const isSeen = await loadQuestion(docs, userId, answers.idsOf(path).questionId);
      const acceptance = data.acceptance && without(data.acceptance, ['askerId']);
      const ofOthers = isSeen ? [] : ['counts', 'acceptance'];
      return without({ ...data, acceptance }, ['parentHidden', 'askerId', ...ofOthers]);
    },
  }),
  owned(votes, (userId) => votes.all(['userId', '==', userId]), {
    present: ({ data }) => without(data, ['parentHidden']),
  }),
];
