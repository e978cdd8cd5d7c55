// `privacyRevision` tells the engine that `isRestricted` has changed. Others can read it, so it must
// not count suspensions. One adds to it only while it lasts, when nobody else can read the profile.
import { randomInt } from 'node:crypto';
import { invariant } from '../../derive';
import { gate } from '../../offers/media';
import { users, type UserDoc } from './collections';

/** What a change of `private` adds. So it stands apart from the first release's count, by ones. */
export const privacyStep = 1_000_000;

/** Whether their public posts are kept from the public. */
export function isRestricted(user: UserDoc): boolean {
  return user.private || user.suspended;
}

export const privacy = gate(users, 'privacy', (before, after) => after.private && !before.private);
export const suspension = gate(
  users,
  'suspension',
  (before, after) => after.suspended && !before.suspended,
);
/** For what is withheld during a suspension, and gets its links back with new ones. */
export const reinstatement = gate(
  users,
  'reinstatement',
  (before, after) => before.suspended && !after.suspended,
);

/** Odd, and not the last one's: a second suspension must not look as if the first still lasted. */
function suspensionStep(): number {
  return 1 + 2 * randomInt(privacyStep / 4);
}

/** The first release added 2 for each suspension that was lifted. */
function withoutSuspensions(revision: number): number {
  return revision - (revision % privacyStep) + (revision % 2);
}

/** The `privacyRevision` of a profile once `suspended` is as given. */
export function revisionWhen(user: UserDoc, suspended: boolean): number {
  if (user.suspended === suspended) return user.privacyRevision;
  return suspended
    ? user.privacyRevision + suspensionStep()
    : withoutSuspensions(Math.max(0, user.privacyRevision - 1));
}

export const forgottenSuspensions = invariant('past suspensions', users, (_docs, { data }) =>
  Promise.resolve(
    data.suspended ? {} : { privacyRevision: withoutSuspensions(data.privacyRevision) },
  ),
);
