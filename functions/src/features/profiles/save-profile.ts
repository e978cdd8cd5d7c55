import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import { users, type UserDoc } from './collections';
import type { Profile } from './contract';
import { presentPerson, presentProfile } from './present';

/** Writes changes to the caller's profile, which the transaction has read as `before`. */
export function saveProfile(
  { tx, userId }: WriteContext,
  before: UserDoc,
  changes: Partial<UserDoc>,
): Profile {
  const after = { ...before, ...changes };
  const personChanged =
    digest(presentPerson(userId, before)) !== digest(presentPerson(userId, after));
  const personRevision = before.personRevision + Number(personChanged);
  tx.update(users.doc({ userId }), { ...changes, personRevision });
  return presentProfile(userId, after);
}
