// Who may open and manage a list. rules.ts states the same policy for direct reads.
import type { WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { hasAccepted } from '../responsibility/shared';
import { lists, members, type ListDoc, type MemberDoc } from './collections';
import { listNotFound, notOwner } from './contract';
import { listSeenBy } from './member-paths';

export interface Access {
  list: ListDoc;
  member: MemberDoc;
}

/** Needs the list too: its members outlast it until the engine has removed them. */
export async function loadAccess(
  docs: Documents,
  listId: string,
  userId: string,
): Promise<Access | undefined> {
  const [list, member] = await Promise.all([
    docs.get(lists.doc({ listId })),
    docs.get(members.doc({ listId, userId })),
  ]);
  return list && member && { list, member };
}

/** To anyone but its members, a list does not exist. They get it as they may see it. */
export async function requireAccess(
  docs: Documents,
  listId: string,
  userId: string,
): Promise<Access> {
  const access = await loadAccess(docs, listId, userId);
  if (!access) throw listNotFound();
  return { ...access, list: await listSeenBy(docs, access.list, access.member) };
}

/** Locks the list, so that it is neither deleted nor transferred before the commit. */
export async function requireOwner({ tx, userId }: WriteContext, listId: string): Promise<Access> {
  const access = await loadAccess(tx, listId, userId);
  if (!access) throw listNotFound();
  if (access.member.role !== 'owner') throw notOwner();
  return access;
}

/** From now on, an owner who was handed the list is bound to it as its founder is. */
export function acceptOwnership(
  { tx, userId }: WriteContext,
  listId: string,
  { list, member }: Access,
): void {
  if (!hasAccepted(member, list)) tx.update(members.doc({ listId, userId }), { hasAccepted: true });
}
