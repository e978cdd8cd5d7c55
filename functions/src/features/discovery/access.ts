// What discovery may show: only what is for everyone, and nothing of someone whom I have muted.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Documents, Reader } from '../../platform/reader';
import { isAfter } from '../../platform/time';
import { loadEvent, type EventView } from '../events/shared';
import { findOwners, loadGroup, type GroupView } from '../groups/shared';
import { loadVisibleUser, type VisibleUser } from '../profiles/shared';
import { isMuting } from '../relationships/shared';
import { searchLimits } from './limits';

export async function loadUnmuted(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<VisibleUser | undefined> {
  const visibleUser = await loadVisibleUser(docs, viewerId, userId);
  return visibleUser && !isMuting(visibleUser.relationship) ? visibleUser : undefined;
}

/** Its name and description are its owners' text, so suspending them takes it off the lists. */
export async function loadListedGroup(
  docs: Reader,
  viewerId: string,
  groupId: string,
): Promise<GroupView | undefined> {
  const [view, ownerIds] = await Promise.all([
    loadGroup(docs, viewerId, groupId),
    findOwners(docs, groupId, searchLimits.ownersCheckedPerGroup),
  ]);
  if (!view || view.group.access === 'private' || view.mine?.status === 'banned') return undefined;
  const owners = await Promise.all(ownerIds.map((id) => loadUnmuted(docs, viewerId, id)));
  return owners.some((owner) => owner !== undefined) ? view : undefined;
}

/** One that is public or in an open group, and has not started. `docs` should remember. */
export async function loadPublicEvent(
  docs: Documents,
  { userId, now }: { userId: string; now: Timestamp },
  eventId: string,
): Promise<EventView | undefined> {
  const view = await loadEvent(docs, userId, eventId);
  if (!view || view.event.hidden || isAfter(now, view.event.startsAt)) return undefined;
  const { visibility, groupId } = view.event;
  const isPublic =
    groupId === null
      ? visibility === 'public'
      : (await loadGroup(docs, userId, groupId))?.group.access === 'open';
  return isPublic && view.hosts.some(({ relationship }) => !isMuting(relationship))
    ? view
    : undefined;
}
