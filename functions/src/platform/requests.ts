import type { Timestamp } from 'firebase-admin/firestore';
import { requestMemoryMs } from '../config';
import { collection, type Doc } from './collection';
import { digest } from './digest';
import { commonErrors, Refusal } from './errors';
import type { Documents } from './reader';
import { isAfter, later } from './time';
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

export function recordOf({
  userId,
  requestId,
}: Pick<RepeatableRequest, 'userId' | 'requestId'>): Doc<RequestDoc> {
  return requests.doc({ userId, requestKey: digest(requestId) });
}

/**
 * Runs `work` once per request id. Its result is remembered in the commit that holds its writes, so
 * of two simultaneous repeats one fails to commit, runs again and finds the other's result.
 */
export async function once(
  { tx, store }: { tx: Transaction; store: Documents },
  request: RepeatableRequest,
  work: () => Promise<unknown>,
): Promise<unknown> {
  const doc = recordOf(request);
  const earlier = firstResult(await tx.peek(doc), request);
  if (earlier !== undefined) return JSON.parse(earlier);

  const result = await work().catch(async (error: unknown) => {
    // A simultaneous repeat may have just done what now stands in this one's way.
    if (error instanceof Refusal) {
      const other = firstResult(await store.get(doc), request);
      if (other !== undefined) return JSON.parse(other) as unknown;
    }
    throw error;
  });
  const expiresAt = later(request.now, requestMemoryMs);
  tx.set(doc, { asked: digest(request.asked), result: JSON.stringify(result), expiresAt });
  return result;
}

function firstResult(
  record: RequestDoc | undefined,
  { asked, now }: RepeatableRequest,
): string | undefined {
  // A TTL policy deletes up to a day late.
  if (!record || !isAfter(record.expiresAt, now)) return undefined;
  if (record.asked !== digest(asked)) throw commonErrors.requestIdReused();
  return record.result;
}
