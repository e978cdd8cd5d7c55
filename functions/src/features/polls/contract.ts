import * as z from 'zod';
import { operation } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { arrayOf, day, id, optional, withDefault } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { groupErrors, inGroup } from '../groups/contract';
import { post, postNotFound } from '../posts/contract';
import { pollLimits } from '../posts/limits';
import { surveyLimits } from './limits';

export const noPoll = defineError('failed-precondition', 'no-poll', 'This post has no poll.');
export const pollClosed = defineError('failed-precondition', 'poll-closed', 'The poll has closed.');
export const notInSurvey = defineError(
  'not-found',
  'not-in-survey',
  "That poll is not in the group's survey.",
);
export const surveyFull = defineError(
  'failed-precondition',
  'survey-full',
  `A survey takes ${surveyLimits.polls} active polls, and as many archived ones.`,
);

/** `totals` has the votes for each option, and `choices` my own. */
const results = z.object({
  totals: z.array(z.int()),
  voters: z.int(),
  choices: z.array(z.int()),
  closed: z.boolean(),
});

const surveyPoll = z.object({ post, results });

export type PollResults = z.output<typeof results>;
export type SurveyPoll = z.output<typeof surveyPoll>;

nameShapes({ PollResults: results, SurveyPoll: surveyPoll });

const inSurvey = inGroup.extend({ postId: id });

export const pollsContract = {
  vote: operation(() => ({
    summary: 'Casts or changes my vote, by the indexes of options. None withdraws it.',
    input: z.strictObject({
      postId: id,
      choices: arrayOf(z.int().nonnegative(), pollLimits.options),
    }),
    output: z.object({ postId: z.string(), choices: z.array(z.int()) }),
    errors: [postNotFound, noPoll, pollClosed, ...groupErrors],
  })),
  results: operation(() => ({
    summary: 'Counts the votes that stand: all, or those cast in a range of days.',
    input: z.strictObject({ postId: id, from: optional(day), to: optional(day) }),
    output: results,
    errors: [postNotFound, noPoll],
  })),
  survey: operation(() => ({
    summary:
      "Gets the active or the archived polls of a group's survey, in order, with their totals.",
    input: inGroup.extend({ archived: withDefault(z.boolean(), false) }),
    output: z.object({ polls: z.array(surveyPoll) }),
    errors: groupErrors,
  })),
  addToSurvey: operation(() => ({
    summary:
      "Puts one of a group's polls in its survey, or moves it there: before another, or last.",
    input: inSurvey.extend({ beforePostId: optional(id) }),
    output: z.object({}),
    errors: [...groupErrors, postNotFound, noPoll, notInSurvey, surveyFull],
  })),
  setArchived: operation(() => ({
    summary: "Archives a poll of a group's survey, or makes it active again in its old place.",
    input: inSurvey.extend({ archived: z.boolean() }),
    output: z.object({}),
    errors: [...groupErrors, notInSurvey, surveyFull],
  })),
  removeFromSurvey: operation(() => ({
    summary: "Takes a poll out of a group's survey. Its post and its votes stay.",
    input: inSurvey,
    output: z.object({}),
    errors: [...groupErrors, notInSurvey],
  })),
};
