import * as z from 'zod';
import { mutingPageInput, operation, pageInput, pageOf } from '../../platform/contract';
import { defineError, staleVersion } from '../../platform/errors';
import {
  arrayOf,
  filledText,
  id,
  label,
  optional,
  storedLabel,
  time,
  version,
  webUrl,
  withDefault,
} from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { bareTag, distinctTags, plainTag } from '../../text/tags';
import { groupErrors, groupName, inGroup } from '../groups/contract';
import { notAuthor } from '../posts/contract';
import { person } from '../profiles/contract';
import { questionLimits } from './limits';

export const questionNotFound = defineError('not-found', 'question-not-found', 'No such question.');
export const answerNotFound = defineError('not-found', 'answer-not-found', 'No such answer.');
export const topicNotFound = defineError('not-found', 'topic-not-found', 'No such topic.');
export const questionHidden = defineError(
  'failed-precondition',
  'question-hidden',
  'A moderator has hidden this question, so it and its answers cannot be changed.',
);
export const answerHidden = defineError(
  'failed-precondition',
  'answer-hidden',
  'A moderator has hidden this answer, so it cannot be edited or accepted.',
);
export const ownVote = defineError(
  'permission-denied',
  'own-vote',
  'You cannot vote on what you wrote.',
);

const difficulty = z.enum(['easy', 'medium', 'hard']);
const voteValue = z.literal([1, -1, 0]);

const written = z.object({
  id: z.string(),
  author: person,
  /** By a moderator. Only its author then sees it. */
  hidden: z.boolean(),
  version: z.int(),
  createdAt: time,
  editedAt: time.nullable(),
});

const heading = written.extend({
  group: groupName,
  title: storedLabel,
  tags: z.array(z.string()),
  topicIds: z.array(z.string()),
  difficulty: difficulty.nullable(),
  counts: z.object({ score: z.int(), answers: z.int() }),
  solved: z.boolean(),
});

const whole = { text: z.string(), viewer: z.object({ vote: voteValue }) };

export const questionSummary = heading.extend({ preview: z.string() });
const question = heading.extend({ ...whole, acceptedAnswerId: z.string().nullable() });
const answer = written.extend({
  ...whole,
  questionId: z.string(),
  counts: z.object({ score: z.int() }),
  accepted: z.boolean(),
});

export type Question = z.output<typeof question>;
export type QuestionSummary = z.output<typeof questionSummary>;
export type Answer = z.output<typeof answer>;
export type Difficulty = z.output<typeof difficulty>;

nameShapes({ Question: question, QuestionSummary: questionSummary, Answer: answer });

const distinct = (values: string[]): string[] => [...new Set(values)];
/** Looser than a hashtag, so that `c#` and `tcp/ip` work. */
const typedTag = label(questionLimits.tagLength)
  .overwrite(bareTag)
  .regex(/^\S+$/, 'must be one word');
const title = label(questionLimits.titleLength);
const text = filledText(questionLimits.textLength);
const tags = arrayOf(typedTag.overwrite(plainTag), questionLimits.tags).transform(distinctTags);
const topicIds = arrayOf(id, questionLimits.topics).transform(distinct);

const ofQuestion = z.strictObject({ questionId: id });
const ofEither = ofQuestion.extend({ answerId: optional(id) });
const threadErrors = [questionNotFound, answerNotFound, ...groupErrors];

export const questionsContract = {
  ask: operation(() => ({
    summary: 'Asks a question in a group.',
    input: inGroup.extend({
      title,
      text,
      tags: withDefault(tags, [] as string[]),
      topicIds: withDefault(topicIds, [] as string[]),
      difficulty: withDefault(difficulty, null),
    }),
    output: question,
    errors: [...groupErrors, topicNotFound],
  })),
  get: operation(() => ({
    summary: 'Gets a question.',
    input: ofQuestion,
    output: question,
    errors: [questionNotFound],
  })),
  edit: operation(() => ({
    summary: "Changes my question by a JSON Merge Patch. A group's moderators may refile any.",
    input: ofQuestion.extend({
      patch: z.strictObject({
        title: title.optional(),
        text: text.optional(),
        tags: tags.nullish(),
        topicIds: topicIds.nullish(),
        difficulty: difficulty.nullish(),
      }),
      ifVersion: optional(version),
    }),
    output: question,
    errors: [...threadErrors, notAuthor, questionHidden, topicNotFound, staleVersion],
  })),
  answer: operation(() => ({
    summary: 'Answers a question.',
    input: ofQuestion.extend({ text }),
    output: answer,
    errors: [...threadErrors, questionHidden],
  })),
  editAnswer: operation(() => ({
    summary: 'Changes the text of my answer.',
    input: ofQuestion.extend({ answerId: id, text, ifVersion: optional(version) }),
    output: answer,
    errors: [...threadErrors, notAuthor, questionHidden, answerHidden, staleVersion],
  })),
  delete: operation(() => ({
    summary:
      'Deletes an answer, or a question with its answers: mine, or in a group that I moderate.',
    input: ofEither,
    output: z.object({}),
    errors: [...threadErrors, notAuthor],
  })),
  accept: operation(() => ({
    summary: 'Accepts an answer to my question. Without an answerId, none is accepted.',
    input: ofEither,
    output: z.object({ acceptedAnswerId: z.string().nullable() }),
    errors: [...threadErrors, notAuthor, questionHidden, answerHidden],
  })),
  vote: operation(() => ({
    summary: 'Votes a question or an answer up or down. 0 withdraws my vote.',
    input: ofEither.extend({ value: voteValue }),
    output: z.object({ value: voteValue }),
    errors: [...threadErrors, ownVote, questionHidden],
  })),
  answers: operation(() => ({
    summary: "Lists a question's answers, the best first.",
    input: ofQuestion.extend(mutingPageInput),
    output: pageOf(answer),
    errors: [questionNotFound],
  })),
  list: operation(() => ({
    summary:
      "Lists a group's questions, or those of all open groups: all, by topic, difficulty or both, by tag, or the unanswered.",
    input: z.strictObject({
      groupId: optional(id),
      topicId: optional(id),
      difficulty: optional(difficulty),
      tag: optional(typedTag),
      unanswered: withDefault(z.boolean(), false),
      sort: withDefault(z.enum(['newest', 'score']), 'newest'),
      ...mutingPageInput,
    }),
    output: pageOf(questionSummary),
    errors: [...groupErrors, topicNotFound],
  })),
  linking: operation(() => ({
    summary: 'Lists the questions that link to a URL, or have an answer that does.',
    input: z.strictObject({ url: webUrl, ...pageInput }),
    output: pageOf(questionSummary),
    errors: [],
  })),
};
