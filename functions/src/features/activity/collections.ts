import type { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';
import { index } from '../../platform/indexes';
import type { JsonObject } from '../../platform/json';

/** An activity of a kind that the app defines. */
export interface RecordDoc {
  type: string;
  actorId: string;
  postId: string | null;
  postAuthorId: string | null;
  metadata: JsonObject;
  createdAt: Timestamp;
}

export const records = collection('records/{recordId}').of<RecordDoc>({ seldomWritten: true });

export interface ActionEntry {
  /** The keys of every list that it belongs to, so that one write and one index serve them all. */
  streams: string[];
  /** Lets a reader pass over a blocked or muted person without reading their facts. */
  actorId: string | null;
  createdAt: Timestamp;
  /** The fact's path, which the engine adds. All else is read from there. */
  derivedFrom?: string;
  derivedAt?: Timestamp;
}

export const actionEntries = collection('actions/{actionId}').of<ActionEntry>({
  derived: 'entries',
});

export const streamIndex = index(actionEntries, 'streams contains', 'createdAt desc');

export const activityIndexes = [streamIndex, index(records, 'actorId')];
