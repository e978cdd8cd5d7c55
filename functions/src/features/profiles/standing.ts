// `loadVisibleUser` for lists that show no profile. It decides alike, but asks about a page of people
// at once, and reads only those who turn out to be exceptions.
import type { Documents } from '../../platform/reader';
import {
  isBlocked,
  isMuting,
  listensTo,
  loadRelationship,
  type Relationship,
} from '../relationships/shared';
import { users } from './collections';
import { loadActiveUser } from './load';
import { isCloseTo } from './visible-user';

const active = users.all(['suspended', '==', false]);
const activeAndPublic = users.all(['suspended', '==', false], ['private', '==', false]);

/** How the viewer stands to someone whom they may see. */
export interface Standing {
  isSelf: boolean;
  isMuted: boolean;
  /** As `isOpen`. */
  isOpen: boolean;
}

async function isActive(docs: Documents, userId: string): Promise<boolean> {
  return (
    (await docs.confirm(active, users.doc({ userId }))) ||
    (await loadActiveUser(docs, userId)) !== undefined
  );
}

/** `undefined` if they are deleted or suspended. */
export async function isPublicAccount(
  docs: Documents,
  userId: string,
): Promise<boolean | undefined> {
  if (await docs.confirm(activeAndPublic, users.doc({ userId }))) return true;
  const found = await loadActiveUser(docs, userId);
  return found && !found.user.private;
}

/** The viewer's relationship to someone, unless they are hidden. Cheapest for strangers. */
export async function loadVisibleRelationship(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<Relationship | undefined> {
  const [isThere, relationship] = await Promise.all([
    isActive(docs, userId),
    loadRelationship(docs, viewerId, userId),
  ]);
  return isThere && !isBlocked(relationship) ? relationship : undefined;
}

/** `undefined` if they are hidden. Cheapest for strangers with public accounts. */
export async function loadStanding(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<Standing | undefined> {
  const [isPublic, relationship] = await Promise.all([
    isPublicAccount(docs, userId),
    loadRelationship(docs, viewerId, userId),
  ]);
  if (isPublic === undefined || isBlocked(relationship)) return undefined;
  return {
    isSelf: viewerId === userId,
    isMuted: isMuting(relationship),
    isOpen: isPublic || isCloseTo(relationship),
  };
}

/** `undefined` unless what they do belongs in the viewer's feed. Cheapest for those of whom it does. */
export async function loadStandingInFeed(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<Standing | undefined> {
  const isSelf = viewerId === userId;
  const checks = await Promise.all([
    isActive(docs, userId),
    isSelf || listensTo(docs, viewerId, userId),
  ]);
  return checks.every(Boolean) ? { isSelf, isMuted: false, isOpen: true } : undefined;
}
