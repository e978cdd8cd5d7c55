import { FieldValue } from 'firebase-admin/firestore';
import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import { userAccess, users, type UserDoc } from './collections';
import type { Profile } from './contract';
import { presentPerson, presentProfile } from './present';
import { privacyStep } from './restriction';

/** Writes changes to a profile, which the transaction has read as `before`. `undefined` removes a field. */
export async function saveProfile(
  { tx, userId }: Pick<WriteContext, 'tx' | 'userId'>,
  before: UserDoc,
  changes: Partial<UserDoc>,
): Promise<Profile> {
  const after = { ...before, ...changes };
  const asPerson = (user: UserDoc): string => digest(presentPerson({ id: userId, user }));
  const personRevision = before.personRevision + Number(asPerson(before) !== asPerson(after));
  const privacyRevision =
    before.privacyRevision + (before.private === after.private ? 0 : privacyStep);
  const fields = Object.entries<unknown>(changes).map(
    ([name, value]) => [name, value === undefined ? FieldValue.delete() : value] as const,
  );
  tx.update(users.doc({ userId }), {
    ...Object.fromEntries(fields),
    personRevision,
    privacyRevision,
  });
  await userAccess.follow(tx, users.doc({ userId }), { before, after });
  return presentProfile({ id: userId, user: after });
}
