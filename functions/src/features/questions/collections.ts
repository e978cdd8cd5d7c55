import type { Timestamp } from 'firebase-admin/firestore';
import type { TallyDoc } from '../../derive';
import { collection, type Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { index, indexAcross } from '../../platform/indexes';
import type { GroupName } from '../groups/contract';
import type { Openness } from '../groups/shared';
import type { Difficulty } from './contract';

/** What a question and an answer have in common. */
export interface Contribution {
  groupId: string;
  authorId: string;
  text: string;
  /** See `linkKey`. */
  linkKeys: string[];
  bytes: number;
  hidden: boolean;
  version: number;
  createdAt: Timestamp;
  editedAt: Timestamp | null;
}

export interface QuestionDoc extends Contribution, Openness {
  /** Derived. */
  group: GroupName;
  title: string;
  tags: string[];
  topicIds: string[];
  /** Its topics and their ancestors. A job brings it up to date when a topic moves. */
  topicTrail: string[];
  difficulty: Difficulty | null;
  /** That answer may have been deleted since. */
  acceptedAnswerId: string | null;
  /** Derived. */
  counts: { score: number; answers: number; accepted: number };
}

export const questions = collection('questions/{questionId}').of<QuestionDoc>({
  seldomWritten: true,
  oneTriggerBelow: true,
  counters: ['counts'],
  startAtZero: ['counts.score', 'counts.answers', 'counts.accepted'],
});

/** An answer or a vote. */
export interface Dependent {
  /** Derived: the question, or the answer that was voted on, is hidden. */
  parentHidden?: boolean;
}

export interface AnswerDoc extends Contribution, Dependent {
  /** Whom it notifies. The first release stored none, here or in `acceptance`, so its answers are no news. */
  askerId?: string;
  /** `byAuthor` if the asker has accepted their own answer. */
  acceptance: { at: Timestamp; byAuthor: boolean; askerId?: string } | null;
  /** Derived. */
  counts: { score: number };
}

export const answers = collection('questions/{questionId}/answers/{answerId}').of<AnswerDoc>({
  seldomWritten: true,
  counters: ['counts'],
  startAtZero: ['counts.score'],
});

/** A question, or one of its answers. */
export interface ThreadIds {
  questionId: string;
  answerId?: string | null | undefined;
}

export function contributionAt({ questionId, answerId }: ThreadIds): Doc<QuestionDoc | AnswerDoc> {
  return answerId ? answers.doc({ questionId, answerId }) : questions.doc({ questionId });
}

export interface VoteDoc extends Dependent {
  userId: string;
  answerId: string | null;
  /** Of what was voted on. */
  authorId: string;
  groupId: string;
  value: 1 | -1;
  /** Random. What follows from the vote is named by it, so that no id leads back to the voter. */
  alias: string;
  /** When it was last changed. */
  createdAt: Timestamp;
}

export const votes = collection('questions/{questionId}/votes/{voteKey}').of<VoteDoc>({
  seldomWritten: true,
});

export function voteOf(userId: string, { questionId, answerId }: ThreadIds): Doc<VoteDoc> {
  return votes.doc({ questionId, voteKey: digest([userId, answerId ?? null]) });
}

/** One entry stands in all the lists of its question, so a vote rewrites one document. */
export interface QuestionEntry {
  lists: string[];
  score: number;
  createdAt: Timestamp;
}

export const questionIndex = collection('questionIndex/{questionId}').of<QuestionEntry>({
  derived: 'entries',
});

/** A tally, so that a thread is listed once however many of its texts have the link. */
export const linkingThreads = collection('links/{linkKey}/threads/{questionId}').of<
  TallyDoc & { updatedAt: Timestamp }
>({ derived: 'tallies' });

/** Each filter of the public list, with each sort. */
const publicIndexes = (
  [[], ['difficulty'], ['tags contains'], ['counts.answers']] as const
).flatMap((filter) => [
  index(questions, ...filter, 'groupIsOpen', 'createdAt desc'),
  index(questions, ...filter, 'groupIsOpen', 'counts.score desc'),
]);

export const questionIndexes = [
  ...publicIndexes,
  indexAcross(answers, 'authorId'),
  index(answers, 'counts.score desc'),
  index(questionIndex, 'lists contains', 'createdAt desc'),
  index(questionIndex, 'lists contains', 'score desc'),
  index(questions, 'authorId'),
  index(questions, 'groupId'),
  index(linkingThreads, 'updatedAt desc'),
  index(votes, 'answerId'),
  indexAcross(votes, 'userId'),
];
