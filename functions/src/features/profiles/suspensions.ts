// Suspending a user, and lifting that: by a moderator, or at its end.
import { FieldValue, type Timestamp } from 'firebase-admin/firestore';
import { inspection, type Finding } from '../../derive';
import type { Hiding } from '../../offers/reportable';
import { digest } from '../../platform/digest';
import type { Documents } from '../../platform/reader';
import type { Store } from '../../platform/store';
import { isAfter, isoTime } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { suspensions, userAccess, users, type SuspensionTerms, type UserDoc } from './collections';
import { userNotFound } from './contract';
import { revisionWhen } from './restriction';

const noTerms: SuspensionTerms = { reason: null, until: null };

/** `undefined` unless the user is suspended. */
export async function loadTerms(
  docs: Documents,
  userId: string,
  user: UserDoc | undefined,
): Promise<SuspensionTerms | undefined> {
  if (!user?.suspended) return undefined;
  const found = await docs.get(suspensions.doc({ userId }));
  if (found?.privacyRevision !== user.privacyRevision) return noTerms;
  return { reason: found.reason, until: found.until };
}

export function presentTerms({ reason, until }: SuspensionTerms): {
  reason: string | null;
  until: string | null;
} {
  return { reason, until: until && isoTime(until) };
}

export function hasEnded({ until }: SuspensionTerms, now: Timestamp): boolean {
  return until !== null && !isAfter(until, now);
}

/** The terms replace those of a suspension that is under way. */
export function suspendUser(
  tx: Transaction,
  userId: string,
  terms: SuspensionTerms,
): Promise<Hiding> {
  return setTerms(tx, userId, terms);
}

export function liftSuspension(tx: Transaction, userId: string): Promise<Hiding> {
  return setTerms(tx, userId, undefined);
}

/** It judges the suspension as it is now, so it may run early, late or twice. */
export function liftIfEnded(store: Store, userId: string, now: Timestamp): Promise<void> {
  return store.transact(async (tx) => {
    const user = await tx.get(users.doc({ userId }));
    if (!user) return;
    const terms = await loadTerms(tx, userId, user);
    if (terms && hasEnded(terms, now)) await save(tx, userId, user, undefined);
    // Other code has lifted the suspension that had this end.
    else if (user.suspendedUntil && !terms?.until) await save(tx, userId, user, terms);
  });
}

async function setTerms(
  tx: Transaction,
  userId: string,
  terms: SuspensionTerms | undefined,
): Promise<Hiding> {
  const user = await tx.get(users.doc({ userId }));
  if (!user) throw userNotFound();
  const isChanged = digest([await loadTerms(tx, userId, user)]) !== digest([terms]);
  if (isChanged) await save(tx, userId, user, terms);
  return { ownerId: userId, isChanged };
}

/** The profile must be locked. Without `terms`, the user is not suspended. */
async function save(
  tx: Transaction,
  userId: string,
  user: UserDoc,
  terms: SuspensionTerms | undefined,
): Promise<void> {
  const [doc, termsDoc] = [users.doc({ userId }), suspensions.doc({ userId })];
  const suspended = terms !== undefined;
  const privacyRevision = revisionWhen(user, suspended);
  const suspendedUntil = terms?.until ?? FieldValue.delete();
  tx.update({ path: doc.path }, { suspended, privacyRevision, suspendedUntil });
  if (terms?.reason ?? terms?.until) tx.set(termsDoc, { ...terms, privacyRevision });
  else if (await tx.get(termsDoc)) tx.delete(termsDoc);
  await userAccess.follow(tx, doc, { before: user, after: { ...user, suspended } });
}

export const leftoverTerms = inspection(
  'leftovers',
  suspensions,
  async function* ({ docs }, { path, data }): AsyncGenerator<Finding> {
    const { userId } = suspensions.idsOf(path);
    const found = await docs.get(users.doc({ userId }));
    if (found?.suspended && found.privacyRevision === data.privacyRevision) return;
    yield {
      kind: 'orphaned',
      path,
      detail: 'its suspension was lifted',
      mend: ({ store }) =>
        store.transact(async (tx) => {
          const user = await tx.get(users.doc({ userId }));
          if (user) await save(tx, userId, user, await loadTerms(tx, userId, user));
          else tx.delete({ path });
        }),
    };
  },
);
