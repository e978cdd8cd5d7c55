import type { Timestamp } from 'firebase-admin/firestore';
import { collection, type Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { RatingTarget } from './contract';

/** Of a group or of an event. */
export interface RatingDoc {
  userId: string;
  groupId: string | null;
  eventId: string | null;
  stars: number;
  createdAt: Timestamp;
}

export const ratings = collection('ratings/{ratingKey}').of<RatingDoc>();

export function ratingOf(userId: string, target: RatingTarget): Doc<RatingDoc> {
  return ratings.doc({ ratingKey: digest([userId, target]) });
}
