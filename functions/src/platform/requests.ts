import type { Timestamp } from 'firebase-admin/firestore';
import { collection, type Doc } from './collection';
import { digest } from './digest';
import { commonErrors, Refusal } from './errors';
import { isObject } from './json';
import type { Documents } from './reader';
import { addCall, callsIn, recentCallsOf } from './recent-calls';
import { isAfter, later } from './time';
import type { Transaction } from './transaction';

interface RequestDoc {
  /** A digest of the operation's name and input. */
  asked: string;
  /** The first result, as JSON text. `null` once one of its `userIds` has deleted their account. */
  result: string | null;
  /** The other users whom the result names. */
  userIds: string[];
  expiresAt: Timestamp;
}

export const requests = collection('users/{userId}/requests/{requestKey}').of<RequestDoc>();

interface Request {
  userId: string;
  requestId: string;
  hasRecentCalls: boolean;
}

export interface RepeatableRequest extends Request {
  isAmongRecent: boolean;
  asked: unknown;
  now: Timestamp;
  memoryMs: number;
  /** Turns a remembered result into the answer. */
  revive: (result: unknown) => unknown;
}

function recordOf({ userId, requestId }: Request): Doc<RequestDoc> {
  return requests.doc({ userId, requestKey: digest(requestId) });
}

/** Reads where a request may be remembered. One query is billed once, but gets can join a batch. */
export async function prefetchRecords(
  docs: Documents,
  request: Request,
  by: 'query' | 'gets',
): Promise<void> {
  const { userId, hasRecentCalls } = request;
  await Promise.all(
    [recordOf(request), ...(hasRecentCalls ? [recentCallsOf(userId)] : [])].map((doc: Doc) =>
      by === 'query' ? docs.getIfAny<unknown>(requests.under({ userId }), doc) : docs.get(doc),
    ),
  );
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
  const earlier = await firstResult((doc) => tx.peek(doc), request);
  if (earlier !== undefined) return request.revive(JSON.parse(earlier));

  const result = await work().catch(async (error: unknown) => {
    // A simultaneous repeat may have just done what now stands in this one's way.
    if (error instanceof Refusal) {
      const other = await firstResult((doc) => store.get(doc), request);
      if (other !== undefined) return request.revive(JSON.parse(other));
    }
    throw error;
  });
  await remember(tx, request, result);
  return result;
}

async function remember(
  tx: Transaction,
  request: RepeatableRequest,
  result: unknown,
): Promise<void> {
  const record = { asked: digest(request.asked), result: JSON.stringify(result) };
  const userIds = [...new Set(userIdsIn(result))].filter((id) => id !== request.userId);
  const expiresAt = later(request.now, request.memoryMs);
  // A result that names others must be found when one of them leaves.
  if (request.isAmongRecent && userIds.length === 0) {
    const call = { ...record, key: digest(request.requestId), expiresAt: expiresAt.toMillis() };
    if (await addCall(tx, request, call)) return;
  }
  tx.set(recordOf(request), { ...record, userIds, expiresAt });
}

export async function firstResult(
  read: Documents['get'],
  request: RepeatableRequest,
): Promise<string | undefined> {
  const { userId, requestId, hasRecentCalls, now } = request;
  const [own, recent] = await Promise.all([
    read(recordOf(request)),
    hasRecentCalls ? read(recentCallsOf(userId)) : undefined,
  ]);
  const [key, asked] = [digest(requestId), digest(request.asked)];
  const found = [
    // A TTL policy deletes up to a day late.
    ...(own && isAfter(own.expiresAt, now) ? [own] : []),
    ...callsIn(recent, now).filter((one) => one.key === key),
  ];
  if (found.length === 0) return undefined;
  // There are two if a like and another write were sent at once with one id. Both were applied.
  const record = found.find((one) => one.asked === asked);
  if (!record) throw commonErrors.requestIdReused();
  if (record.result === null) throw commonErrors.resultErased();
  return record.result;
}

/** Fields that users fill as they like, so that no key in them has a meaning. */
const freeFormFields = ['data', 'metadata'];

/** A result names a user as a person, in a reference, or in a field called `userId` or `mentions`. */
function userIdsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(userIdsIn);
  if (!isObject(value)) return [];
  const isUser = 'handle' in value || value.type === 'user';
  const named = [value.userId, value.mentions, isUser ? value.id : null].flat();
  const inner = Object.entries(value).filter(([name]) => !freeFormFields.includes(name));
  return [
    ...named.filter((id) => typeof id === 'string'),
    ...inner.flatMap(([, member]) => userIdsIn(member)),
  ];
}
