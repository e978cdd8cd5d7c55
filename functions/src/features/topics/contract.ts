import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, label, mapOf, optional, storedLabel, time, withDefault } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { canonicalLanguage, groupErrors, inGroup, language } from '../groups/contract';
import { questionSummary, topicNotFound } from '../questions/contract';
import { topicLimits } from './limits';

export const topicInUse = defineError(
  'failed-precondition',
  'topic-in-use',
  'The topic has subtopics or questions. Move those first.',
);
export const topicCycle = defineError(
  'failed-precondition',
  'topic-cycle',
  'A topic cannot be moved into itself or one of its subtopics.',
);
export const topicLimit = defineError(
  'failed-precondition',
  'topic-limit',
  'The tree of topics is full.',
);

export const topicName = z.object({ id: z.string(), name: storedLabel });

/** `name` is in the language asked for, or the nearest. `path` leads from the root to the topic. */
const topic = topicName.extend({
  parentId: z.string().nullable(),
  names: z.record(z.string(), z.string()),
  path: z.array(topicName),
  /** With those of its subtopics, each once. */
  counts: z.object({ questions: z.int() }),
  /** It has subtopics or questions, so it can't be deleted. The first release's results don't say. */
  inUse: z.boolean().default(true),
  createdAt: time,
});

const topicOverview = topic.extend({ newest: z.array(questionSummary) });

export type Topic = z.output<typeof topic>;
/** @internal */
export type TopicName = z.output<typeof topicName>;
export type TopicOverview = z.output<typeof topicOverview>;

nameShapes({ Topic: topic, TopicOverview: topicOverview });

/** By language tag. `null` is no name. */
const names = mapOf(
  z.record(z.string(), label(topicLimits.nameLength).nullish()),
  topicLimits.languages,
  'languages',
).transform((typed, context) =>
  Object.fromEntries(
    Object.entries(typed).map(([tag, name]) => {
      const canonical = canonicalLanguage(tag);
      if (!canonical)
        context.addIssue({ code: 'custom', path: [tag], message: 'is not a language tag' });
      return [canonical ?? '', name ?? null];
    }),
  ),
);

const ofTopic = inGroup.extend({ topicId: id });
const listing = inGroup.extend({
  parentId: optional(id),
  language: optional(language),
  ...pageInput,
});
const errors = [...groupErrors, topicNotFound];

export const topicsContract = {
  create: operation(() => ({
    summary: 'Adds a topic to a group, at the top or under another.',
    input: inGroup.extend({ names, parentId: withDefault(id, null) }),
    output: topic,
    errors: [...errors, topicLimit],
  })),
  rename: operation(() => ({
    summary: "Sets or removes a topic's names in the given languages.",
    input: ofTopic.extend({ names }),
    output: topic,
    errors: [...errors, topicLimit],
  })),
  move: operation(() => ({
    summary: 'Moves a topic with its subtopics: under another, or to the top.',
    input: ofTopic.extend({ parentId: withDefault(id, null) }),
    output: topic,
    errors: [...errors, topicCycle, topicLimit],
  })),
  delete: operation(() => ({
    summary: 'Deletes a topic that is not in use.',
    input: ofTopic,
    output: z.object({}),
    errors: [...errors, topicInUse],
  })),
  list: operation(() => ({
    summary: "Lists a group's topics, or those below one. Each comes before its subtopics.",
    input: listing,
    output: pageOf(topic),
    errors,
  })),
  overview: operation(() => ({
    summary: 'Lists the same topics, each with its newest questions.',
    input: listing,
    output: pageOf(topicOverview),
    errors,
  })),
};
