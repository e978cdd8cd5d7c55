import type { Timestamp } from 'firebase-admin/firestore';
import type { TallyDoc } from '../../derive';
import { collection, type Doc } from '../../platform/collection';
import { index, indexAcross } from '../../platform/indexes';

export interface BallotDoc {
  userId: string;
  /** Sorted, and never empty. */
  choices: number[];
  /** When it was last changed. */
  createdAt: Timestamp;
}

export const ballots = collection('posts/{postId}/ballots/{userId}').of<BallotDoc>();

/** One day's share of one of the post's `pollTotals`. */
export interface PollDayDoc extends TallyDoc {
  day: string;
  total: string;
  updatedAt: Timestamp;
}

export const pollDays = collection('posts/{postId}/pollDays/{dayKey}').of<PollDayDoc>({
  derived: 'tallies',
});

export const pollIndexes = [indexAcross(ballots, 'userId'), index(pollDays, 'day')];

export interface SurveyPlace {
  postId: string;
  archived: boolean;
}

/** One document has the whole order, so a move is atomic. An archived poll keeps its place. */
export interface SurveyDoc {
  places: SurveyPlace[];
}

export const surveys = collection('groups/{groupId}/surveys/{surveyId}').of<SurveyDoc>();

export function surveyOf(groupId: string): Doc<SurveyDoc> {
  return surveys.doc({ groupId, surveyId: 'current' });
}
