import type { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';
import type { Role } from './contract';

/** Holds no data and no version: editors must never have to write one shared document. */
export interface ListDoc {
  title: string;
  ownerId: string;
  createdAt: Timestamp;
}

export interface MemberDoc {
  userId: string;
  role: Role;
}

/** The patch that made a version. JSON text, because Firestore can't hold every JSON value. */
export interface PatchDoc {
  version: number;
  patch: string;
  authorId: string;
  createdAt: Timestamp;
}

/** The data at a version, as JSON text. */
export interface SnapshotDoc {
  version: number;
  data: string;
}

export const lists = collection('lists/{listId}').of<ListDoc>();
export const members = collection('lists/{listId}/members/{userId}').of<MemberDoc>();
export const patches = collection('lists/{listId}/patches/{versionKey}').of<PatchDoc>();
export const snapshots = collection('lists/{listId}/snapshots/{versionKey}').of<SnapshotDoc>();

/** Padded, so that ids sort as versions do. */
export function versionKey(version: number): string {
  return String(version).padStart(12, '0');
}
