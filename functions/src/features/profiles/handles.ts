import type { Timestamp } from 'firebase-admin/firestore';
import type { Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import { dayMs } from '../../platform/limits';
import type { Documents } from '../../platform/reader';
import { appUserId } from '../../platform/server-call';
import { isAfter, later } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { handleRules } from '../../settings';
import { handleHolds, handles, type HandleHoldDoc } from './collections';
import { handleTaken } from './contract';

/** The "@" keeps a handle such as `__maple__` from being an id that Firestore reserves. */
export function claimOf(handle: string): Doc<{ userId: string }> {
  return handles.doc({ handleKey: `@${handle.toLowerCase()}` });
}

/** By digest, because it outlasts a deleted account. */
function holdOn(handle: string): Doc<HandleHoldDoc> {
  return handleHolds.doc({ holdKey: digest(handle.toLowerCase()) });
}

export async function findHolder(docs: Documents, handle: string): Promise<string | undefined> {
  return (await docs.get(claimOf(handle)))?.userId;
}

/** Of two claims at once, one `create` fails; its rerun then finds the handle taken. */
export async function claimHandle(
  { store, tx, userId, now }: WriteContext,
  handle: string,
): Promise<void> {
  if ((await findHolder(store, handle)) !== undefined) throw handleTaken(`@${handle} is taken.`);
  // After the claim, so that a handle that is given up just now is met in one place or the other.
  const hold = handleRules.holdDays > 0 ? await tx.get(holdOn(handle)) : undefined;
  // A TTL policy deletes up to a day late.
  if (hold && isAfter(hold.expiresAt, now)) {
    if (hold.userId !== userId) throw handleTaken(`@${handle} is taken.`);
  } else if (isReserved(handle) && userId !== appUserId)
    throw handleTaken(`@${handle} is reserved.`);

  if (hold) tx.delete(holdOn(handle));
  tx.create(claimOf(handle), { userId });
}

/** `userId` may take it back. It is `null` for an account that is deleted. */
export function giveUpHandle(
  tx: Transaction,
  handle: string,
  { userId, now }: { userId: string | null; now: Timestamp },
): void {
  tx.delete(claimOf(handle));
  if (handleRules.holdDays === 0) return;
  const expiresAt = later(now, handleRules.holdDays * dayMs);
  tx.set(holdOn(handle), { userId, handle: userId === null ? null : handle, expiresAt });
}

const readAs: Record<string, string> = { _: '', 0: '[0o]', 1: '[1il]', I: '[il]' };

/** Also as `_admin_` or `Supp0rt`. A handle has nothing else that a pattern would interpret. */
function isReserved(handle: string): boolean {
  const readings = new RegExp(`^${handle.replace(/[_01I]/g, (sign) => readAs[sign] ?? '')}$`, 'i');
  return handleRules.reserved.some((reserved) => readings.test(reserved.replaceAll('_', '')));
}
