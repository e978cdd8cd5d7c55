import type { Timestamp } from 'firebase-admin/firestore';
import { collection, type Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { index } from '../../platform/indexes';

/** It also has the id of what is rated, under `fieldFor` that id's name. */
export interface RatingDoc extends Record<string, unknown> {
  userId: string;
  stars: number;
  createdAt: Timestamp;
}

export const ratings = collection('ratings/{ratingKey}').of<RatingDoc>({ seldomWritten: true });

/** `userId` is taken: it names the rater. */
export function fieldFor(idName: string): string {
  return idName === 'userId' ? 'ratedUserId' : idName;
}

export function ratingOf(userId: string, target: object): Doc<RatingDoc> {
  return ratings.doc({ ratingKey: digest([userId, target]) });
}

export const ratingIndexes = [index(ratings, 'userId')];
