import type { Timestamp } from 'firebase-admin/firestore';
import { collection, type Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { expiry, index } from '../../platform/indexes';

export interface DeviceDoc {
  userId: string;
  token: string;
  language?: string;
  /** When it was last registered. */
  createdAt: Timestamp;
}

/** Not under its user: a device that changes hands must stop getting the former one's pushes. */
export const devices = collection('devices/{tokenKey}').of<DeviceDoc>();

export function deviceOf(token: string): Doc<DeviceDoc> {
  return devices.doc({ tokenKey: digest(token) });
}

/** What was lately pushed under one collapse key. It outlasts a notification that is taken back. */
export interface PushedDoc {
  newsIds: string[];
  /** The time of the news that was pushed last. */
  newestAt: Timestamp;
  pushedAt: Timestamp;
  /** Digests of the tokens that the last push is to be tried again for. */
  owedTo?: string[];
  expiresAt: Timestamp;
}

export const pushed = collection('users/{userId}/pushed/{collapseKey}').of<PushedDoc>();

export const pushIndexes = [
  index(devices, 'userId'),
  index(devices, 'userId', 'createdAt desc'),
  expiry(pushed, 'expiresAt'),
];
