import { Timestamp } from 'firebase-admin/firestore';
import { requestMemoryMs } from '../config';
import { collection } from './collection';
import { digest } from './digest';
import { commonErrors } from './errors';
import type { Transaction } from './transaction';

interface RequestDoc {
  /** A digest of the operation's name and input. */
  asked: string;
  /** The first result, as JSON text. */
  result: string;
  expiresAt: Timestamp;
}

export const requests = collection('users/{userId}/requests/{requestKey}').of<RequestDoc>();

export interface RepeatableRequest {
  userId: string;
  requestId: string;
  asked: unknown;
  now: Timestamp;
}

/** Runs `work` once per request id. Its result is remembered in the commit that holds its writes. */
export async function once(
  tx: Transaction,
  { userId, requestId, asked, now }: RepeatableRequest,
  work: () => Promise<unknown>,
): Promise<unknown> {
  const doc = requests.doc({ userId, requestKey: digest(requestId) });
  const earlier = await tx.get(doc);
  // A TTL policy deletes up to a day late.
  if (earlier && earlier.expiresAt.toMillis() > now.toMillis()) {
    if (earlier.asked !== digest(asked)) throw commonErrors.requestIdReused();
    return JSON.parse(earlier.result);
  }

  const result = await work();
  tx.set(doc, {
    asked: digest(asked),
    result: JSON.stringify(result),
    expiresAt: Timestamp.fromMillis(now.toMillis() + requestMemoryMs),
  });
  return result;
}
