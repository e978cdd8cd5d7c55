// Likes are most of an app's writes. So their allowance and their first results share one document
// for each user, which saves a write. Other operations only read it, to notice a reused request id.
import { Timestamp } from 'firebase-admin/firestore';
import { collection, type Doc } from './collection';
import { recentCallsKept } from './limits';
import { latest } from './time';
import type { Transaction } from './transaction';

export interface RecentCall {
  /** The digest of its request id. */
  key: string;
  asked: string;
  result: string;
  /** In milliseconds since 1970. */
  expiresAt: number;
}

export interface RecentCallsDoc {
  /** JSON text, which is quicker to send than as many maps. */
  calls: string;
  /** By operation, as in `RateDoc`. */
  fullAt: Record<string, number>;
  expiresAt: Timestamp;
}

interface Owner {
  userId: string;
  now: Timestamp;
}

/** Among the records of requests, whose ids are digests. So it expires and is erased as they are. */
const recentCalls = collection('users/{userId}/requests/{name}').of<RecentCallsDoc>();

export function recentCallsOf(userId: string): Doc<RecentCallsDoc> {
  return recentCalls.doc({ userId, name: 'recent' });
}

export function callsIn(stored: RecentCallsDoc | undefined, now: Timestamp): RecentCall[] {
  const all = JSON.parse(stored?.calls ?? '[]') as RecentCall[];
  return all.filter(({ expiresAt }) => expiresAt > now.toMillis());
}

/** Returns `false` if there is no room. */
export async function addCall(
  tx: Transaction,
  { userId, now }: Owner,
  call: RecentCall,
): Promise<boolean> {
  const stored = await tx.peek(recentCallsOf(userId));
  const calls = [...callsIn(stored, now).filter(({ key }) => key !== call.key), call];
  if (calls.length > recentCallsKept) return false;
  tx.set(recentCallsOf(userId), changed(stored, { calls: JSON.stringify(calls) }, call.expiresAt));
  return true;
}

export function withAllowance(
  stored: RecentCallsDoc | undefined,
  name: string,
  fullAt: number,
): RecentCallsDoc {
  return changed(stored, { fullAt: { ...stored?.fullAt, [name]: fullAt } }, fullAt);
}

function changed(
  stored: RecentCallsDoc | undefined,
  change: Partial<RecentCallsDoc>,
  neededUntil: number,
): RecentCallsDoc {
  const until = Timestamp.fromMillis(Math.ceil(neededUntil));
  const expiresAt = stored ? latest(stored.expiresAt, until) : until;
  return { calls: '[]', fullAt: {}, ...stored, ...change, expiresAt };
}
