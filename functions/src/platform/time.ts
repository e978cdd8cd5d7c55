import type { Timestamp } from 'firebase-admin/firestore';

/** A time as it travels: an ISO 8601 string. */
export function isoTime(time: Timestamp): string {
  return time.toDate().toISOString();
}
