// Rate limits. Each allowance is written in the commit of the call that it pays for,
// so a limit holds exactly across instances and a refused call spends none of it.
import type { Timestamp } from 'firebase-admin/firestore';
import type { RateLimit } from '../settings';
import { collection, type Doc } from './collection';
import { commonErrors } from './errors';
import { recentCallsOf, withAllowance } from './recent-calls';
import type { Transaction } from './transaction';

interface RateDoc {
  /** When the allowance will be whole again, in milliseconds since 1970. */
  fullAt: number;
}

export const rates = collection('users/{userId}/rates/{operation}').of<RateDoc>();

export interface LimitedCall {
  userId: string;
  name: string;
  now: Timestamp;
  /** Its allowance is in the document of recent calls. */
  isAmongRecent: boolean;
}

export function allowanceOf({ userId, name }: Pick<LimitedCall, 'userId' | 'name'>): Doc<RateDoc> {
  return rates.doc({ userId, operation: name });
}

/** Refuses a call past its limit. Otherwise returns the function that charges for it. */
export async function requireAllowance(
  docs: Pick<Transaction, 'peek'>,
  call: LimitedCall,
  { calls, perMs }: RateLimit,
): Promise<(tx: Transaction) => void> {
  const now = call.now.toMillis();
  const { userId, name, isAmongRecent } = call;
  const recent = isAmongRecent ? await docs.peek(recentCallsOf(userId)) : undefined;
  const stored = isAmongRecent
    ? recent?.fullAt[name]
    : (await docs.peek(allowanceOf(call)))?.fullAt;

  const fullAt = afterSpending(stored, { now, costMs: perMs / calls });
  requireWithin(fullAt, { now, perMs }, `Too many ${name} calls.`);
  return (tx) => {
    if (isAmongRecent) tx.set(recentCallsOf(userId), withAllowance(recent, name, fullAt));
    else tx.set(allowanceOf(call), { fullAt });
  };
}

/** When an allowance will be whole again. `costMs` is how long the part that is spent takes to return. */
export function afterSpending(
  fullAt: number | undefined,
  { now, costMs }: { now: number; costMs: number },
): number {
  return Math.max(fullAt ?? now, now) + costMs;
}

/** Refuses an overdrawn allowance. A whole one returns in `perMs`. */
export function requireWithin(
  fullAt: number | undefined,
  { now, perMs }: { now: number; perMs: number },
  problem: string,
): void {
  const retryAfterMs = Math.round((fullAt ?? now) - now - perMs);
  if (retryAfterMs <= 0) return;
  const message = `${problem} Try again in ${Math.ceil(retryAfterMs / 1000)} s.`;
  throw commonErrors.rateLimited(message, { retryAfterMs });
}
