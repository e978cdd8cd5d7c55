import { commonErrors, type Refusal } from '../../platform/errors';
import { LapsingRefusal } from '../../platform/lapsing-refusal';
import type { Documents } from '../../platform/reader';
import type { CallerCheck } from '../../platform/router';
import { tombstones, users, type SuspensionTerms, type UserDoc } from './collections';
import type { User } from './present';
import { liftIfEnded, loadTerms, presentTerms } from './suspensions';

export async function requireOwnProfile(docs: Documents, userId: string): Promise<UserDoc> {
  const user = await docs.get(users.doc({ userId }));
  if (!user) throw commonErrors.profileRequired();
  return user;
}

/** `undefined` if they are deleted or suspended. Unlike `loadVisibleUser`, it ignores blocks. */
export async function loadActiveUser(docs: Documents, id: string): Promise<User | undefined> {
  const user = await docs.get(users.doc({ userId: id }));
  return user && !user.suspended ? { id, user } : undefined;
}

/** rules.ts states the same as `isActive`. */
export const requireCaller: CallerCheck = async (docs, userId, needs) => {
  const user = await docs.get(users.doc({ userId }));
  const terms = await loadTerms(docs, userId, user);
  if (terms && !needs.allowsSuspended) throw suspendedRefusal(userId, terms);
  if (user) return;
  if (await docs.get(tombstones.doc({ userId }))) throw commonErrors.accountDeleted();
  if (needs.needsProfile) throw commonErrors.profileRequired();
};

/** `reason` names the error in every refusal's details, so the moderator's has another name. */
function suspendedRefusal(userId: string, terms: SuspensionTerms): Refusal {
  const { reason, until } = presentTerms(terms);
  const refusal = commonErrors.accountSuspended(undefined, {
    ...(reason !== null && { suspensionReason: reason }),
    ...(until !== null && { until }),
  });
  if (!terms.until) return refusal;
  return new LapsingRefusal(refusal, terms.until, (store, now) => liftIfEnded(store, userId, now));
}
