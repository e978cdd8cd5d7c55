import type { Documents } from '../../platform/reader';
import { members } from './collections';
import { listNotFound, type Role } from './contract';

/** To anyone but its members, a list does not exist. */
export async function requireRole(docs: Documents, listId: string, userId: string): Promise<Role> {
  const member = await docs.get(members.doc({ listId, userId }));
  if (!member) throw listNotFound();
  return member.role;
}
