import type { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';

/** What one user of a pair does towards the other. */
export interface Stance {
  followingSince: Timestamp | null;
}

export interface RelationDoc {
  low: Stance;
  high: Stance;
}

/** One fact per pair of users, so that one read answers every question of access. */
export const relations = collection('pairs/{lowId}/relations/{highId}').of<RelationDoc>();

export interface FollowEntry {
  createdAt: Timestamp;
}

export const followers = collection('users/{userId}/followers/{otherId}').of<FollowEntry>({
  derived: 'entries',
});
export const following = collection('users/{userId}/following/{otherId}').of<FollowEntry>({
  derived: 'entries',
});
