import { commonErrors } from '../../platform/errors';
import type { Documents } from '../../platform/reader';
import { users, type UserDoc } from './collections';
import { userNotFound } from './contract';

export async function requireUser(docs: Documents, userId: string): Promise<UserDoc> {
  const user = await docs.get(users.doc({ userId }));
  if (!user) throw userNotFound();
  return user;
}

export async function requireOwnProfile(docs: Documents, userId: string): Promise<UserDoc> {
  const user = await docs.get(users.doc({ userId }));
  if (!user) throw commonErrors.profileRequired();
  return user;
}
