import type { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';
import type { JsonObject } from '../../platform/json';
import type { Silenced } from '../../platform/server-call';

interface Swipe {
  like: boolean;
  at: Timestamp;
  /** That of the other user. */
  cohort: number;
}

/** What one user of a pair does towards the other, and since when. */
export interface Stance {
  followingSince: Timestamp | null;
  /** Stays once the request is approved, so that such a follow can be told from a plain one. */
  followRequestedAt: Timestamp | null;
  /** One side makes a request, and both a friendship. So crossed requests need no code. */
  befriendedAt: Timestamp | null;
  blockedAt: Timestamp | null;
  mutedAt: Timestamp | null;
  /** Two likes are a match, so crossed ones make exactly one. */
  swipe: Swipe | null;
}

/** What two friends keep together. */
interface Shared {
  data: JsonObject;
  version: number;
}

export interface RelationDoc extends Silenced {
  low: Stance;
  high: Stance;
  /** Both ids, so that all of one user's relations can be found. */
  userIds: string[];
  /** Those who have done something here, or are followed. An export passes over nobody's swipes. */
  knownTo: string[];
  /** Those of whom `isListening` holds. The first release has none, until a repair. */
  listenerIds?: string[];
  shared: Shared | null;
}

/** One fact per pair of users, so that one read answers every question of access. */
export const relations = collection('pairs/{lowId}/relations/{highId}').of<RelationDoc>();

/** A stored relation, turned to the side of one of its two users. Clients get a `Relation`. */
export interface Relationship extends Silenced {
  myId: string;
  theirId: string;
  mine: Stance;
  theirs: Stance;
  shared: Shared | null;
}
