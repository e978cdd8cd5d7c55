import { defineFeature } from '../feature';
import {
  answers,
  linkingThreads,
  questionIndex,
  questionIndexes,
  questions,
  votes,
} from './collections';
import { questionsContract } from './contract';
import { deleteContribution } from './delete-contribution';
import { questionEffects } from './effects';
import { hidingInspections, hidingReactions, tellChildren } from './hiding';
import { questionLimits } from './limits';
import { linkKeysFollowText } from './link-keys';
import { listLinking } from './linking';
import { questionNotices } from './notices';
import { questionOffers } from './offers';
import { questionPersonalData } from './personal-data';
import { tagsArePlain } from './public-list';
import { getQuestion, listAnswers, listQuestions } from './read-questions';
import { vote } from './vote';
import { accept, createAnswer, editAnswer } from './write-answer';
import { ask, editQuestion } from './write-question';

export default defineFeature(questionsContract, {
  name: 'questions',
  summary: 'Questions and answers in groups, with votes.',
  requires: ['groups'],
  handlers: {
    ask,
    get: getQuestion,
    edit: editQuestion,
    answer: createAnswer,
    editAnswer,
    delete: deleteContribution,
    accept,
    vote,
    answers: listAnswers,
    list: listQuestions,
    linking: listLinking,
  },
  collections: [questions, answers, votes, questionIndex, linkingThreads],
  derivations: questionEffects,
  jobs: [tellChildren],
  reactions: hidingReactions,
  inspections: [...hidingInspections, tagsArePlain, ...linkKeysFollowText],
  personalData: questionPersonalData,
  indexes: questionIndexes,
  limits: { questionLimits },
  offers: [...questionOffers, ...questionNotices],
});
