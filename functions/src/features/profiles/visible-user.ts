// Who may see whom. Everything that shows a person, or what they wrote, follows this.
// standing.ts states the same policy for a page of people, and rules.ts for direct reads.
import type { Doc } from '../../platform/collection';
import type { Documents } from '../../platform/reader';
import {
  areFriends,
  isBlocked,
  isFollowing,
  isSelf,
  loadRelationship,
  relationOf,
  type Relationship,
} from '../relationships/shared';
import { users, type UserDoc } from './collections';
import { privateAccount, userNotFound } from './contract';

/** Someone whom the viewer may see, and the viewer's relationship to them. */
export interface VisibleUser {
  id: string;
  user: UserDoc;
  relationship: Relationship;
  /** @deprecated Use `relationship`. */
  tie: Relationship;
}

/** `undefined` if they are deleted or suspended, or if either has blocked the other. */
export async function loadVisibleUser(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<VisibleUser | undefined> {
  const [user, relationship] = await Promise.all([
    docs.get(users.doc({ userId })),
    loadRelationship(docs, viewerId, userId),
  ]);
  if (!user || user.suspended || isBlocked(relationship)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Apps' features may read `tie`.
  return { id: userId, user, relationship, tie: relationship };
}

/** What `loadVisibleUser` reads, for a `prefetch`. */
export function visibilityDocs(viewerId: string, userId: string): Doc[] {
  return [users.doc({ userId }), ...(viewerId === userId ? [] : [relationOf(viewerId, userId)])];
}

export async function requireVisibleUser(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<VisibleUser> {
  const visibleUser = await loadVisibleUser(docs, viewerId, userId);
  if (!visibleUser) throw userNotFound();
  return visibleUser;
}

/** Whether the viewer may see more of them than their profile. */
export function isOpen({ user, relationship }: VisibleUser): boolean {
  return !user.private || isCloseTo(relationship);
}

/** Whether a private account is open to the viewer. */
export function isCloseTo(relationship: Relationship): boolean {
  return isSelf(relationship) || isFollowing(relationship.mine) || areFriends(relationship);
}

export async function requireOpen(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<void> {
  if (!isOpen(await requireVisibleUser(docs, viewerId, userId))) throw privateAccount();
}
