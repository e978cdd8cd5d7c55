// Who may see whom. Everything that shows a person, or what they wrote, starts here.
// firestore.rules states the same policy for direct reads.
import type { Doc } from '../../platform/collection';
import type { Documents } from '../../platform/reader';
import { areFriends, isBlocked, isFollowing, isSelf, loadTie, relationOf, type Tie } from '../ties';
import { users, type UserDoc } from './collections';
import { privateAccount, userNotFound } from './contract';

/** Someone whom the viewer may see, and the viewer's tie to them. */
export interface Contact {
  id: string;
  user: UserDoc;
  tie: Tie;
}

/** `undefined` if they are deleted or suspended, or if either has blocked the other. */
export async function loadContact(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<Contact | undefined> {
  const [user, tie] = await Promise.all([
    docs.get(users.doc({ userId })),
    loadTie(docs, viewerId, userId),
  ]);
  return user && !user.suspended && !isBlocked(tie) ? { id: userId, user, tie } : undefined;
}

/** What `loadContact` reads, for a `prefetch`. */
export function contactDocs(viewerId: string, userId: string): Doc[] {
  return [users.doc({ userId }), ...(viewerId === userId ? [] : [relationOf(viewerId, userId)])];
}

export async function requireContact(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<Contact> {
  const contact = await loadContact(docs, viewerId, userId);
  if (!contact) throw userNotFound();
  return contact;
}

/** Whether the viewer may see more of them than their profile. */
export function isOpen({ user, tie }: Contact): boolean {
  return !user.private || isSelf(tie) || isFollowing(tie.mine) || areFriends(tie);
}

export async function requireOpen(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<void> {
  if (!isOpen(await requireContact(docs, viewerId, userId))) throw privateAccount();
}
