import type { Timestamp } from 'firebase-admin/firestore';
import { automaticIndexes } from '../../platform/automatic-indexes';
import { collection } from '../../platform/collection';
import { expiry, index, indexAcross } from '../../platform/indexes';
import type { Silenced } from '../../platform/server-call';
import { SharedTexts, type RoleHolder, type Signed, type Writer } from '../responsibility/shared';
import type { Role } from './contract';

/** Holds no data and no version: editors must never have to write one shared document. */
export interface ListDoc extends Signed {
  title: string;
  ownerId: string;
  /** The paths that only the owner may change, as JSON text. */
  readOnly: string;
  /** Here and not on the memberships, so that they cost no read and no client reads them directly. */
  memberPaths?: MemberPaths[];
  /** Everyone whom `memberPaths` names, so that an account's deletion finds the list. */
  namedIds?: string[];
  createdAt: Timestamp;
}

/** The paths of one member, as JSON text. */
export interface MemberPaths {
  userId: string;
  /** Of the membership. The first release ends one without removing its paths. */
  joinedAt: Timestamp;
  readOnly: string;
  writable: string;
  writer: Writer;
}

export interface MemberDoc extends RoleHolder, Silenced {
  userId: string;
  role: Role;
  /** Who added them, until that account is deleted. The first release stored none, so its shares are no news. */
  sharerId?: string | null;
  createdAt: Timestamp;
}

/** The patch that made a version. */
export interface PatchDoc {
  version: number;
  /** JSON text, because Firestore can't hold every JSON value. */
  patch: string;
  bytes: number;
  /** `null` once their account is deleted. */
  authorId: string | null;
  /** Lets a replica recognise its own patch. */
  requestId: string;
  /** Never before that of the version before, whatever the instances' clocks say. */
  createdAt: Timestamp;
  restores?: number;
  undoes?: number;
  /** Written later. */
  undoneBy?: number;
}

/** Says that a version should have a snapshot. Patches are too many and too large for a trigger. */
export interface CheckpointDoc {
  version: number;
}

/** The data at a version. That of version 0 is a fact, and the others are derived from the log. */
export interface SnapshotDoc {
  version: number;
  /** JSON text, gzipped: snapshots are most of what a list writes and stores. */
  data: Buffer;
  bytes: number;
  /** The size of all patches up to this version. */
  logBytes: number;
  /** When the version was made. */
  createdAt: Timestamp;
}

/** Clients write these themselves, under rules.ts. */
export interface PresenceDoc {
  item: string | null;
  seenAt: Timestamp;
  deleteAt: Timestamp;
}

export const lists = collection('lists/{listId}').of<ListDoc>();
export const listTexts = new SharedTexts<ListDoc, 'title' | 'readOnly'>(
  { title: '', readOnly: '[]' },
  ({ ownerId }) => ({ userId: ownerId, at: null }),
);
export const pathTexts = new SharedTexts<MemberPaths & Signed, 'readOnly' | 'writable'>(
  { readOnly: '[]', writable: '[]' },
  ({ writer }) => writer,
);
export const members = collection('lists/{listId}/members/{userId}').of<MemberDoc>({
  seldomWritten: true,
});
export const patches = collection('lists/{listId}/patches/{versionKey}').of<PatchDoc>();
export const checkpoints = collection('lists/{listId}/checkpoints/{versionKey}').of<CheckpointDoc>({
  seldomWritten: true,
});
export const snapshots = collection('lists/{listId}/snapshots/{versionKey}').of<SnapshotDoc>();
export const presence = collection('lists/{listId}/presence/{userId}').of<PresenceDoc>();

export const listIndexes = [
  index(lists, 'namedIds contains'),
  index(lists, 'ownerId'),
  index(lists, 'writerIds contains'),
  index(members, 'createdAt'),
  index(members, 'role', 'createdAt'),
  indexAcross(members, 'sharerId'),
  indexAcross(members, 'userId'),
  indexAcross(members, 'userId', 'createdAt desc'),
  indexAcross(patches, 'authorId'),
  index(patches, 'createdAt desc'),
  index(patches, 'version'),
  index(presence, 'seenAt desc'),
  expiry(presence, 'deleteAt'),
  index(snapshots, 'version desc'),
  automaticIndexes(checkpoints),
  automaticIndexes(members),
];
