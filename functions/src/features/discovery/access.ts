// What discovery may show: only what is for everyone, and nothing of someone whom I have muted.
// Its indexes hold nothing else either, since even an empty page's cursor tells that a row matched.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Documents } from '../../platform/reader';
import { isAfter } from '../../platform/time';
import { loadEvent, type EventView } from '../events';
import { loadGroup } from '../groups';
import { loadPostView, type PostDoc, type PostRef, type PostView } from '../posts';
import { loadContact, type Contact } from '../profiles';
import { isMuting } from '../ties';

export async function loadUnmuted(
  docs: Documents,
  viewerId: string,
  userId: string,
): Promise<Contact | undefined> {
  const contact = await loadContact(docs, viewerId, userId);
  return contact && !isMuting(contact.tie) ? contact : undefined;
}

/** Given that the viewer may see them. */
export function speaksInPublic(author: Contact | undefined): boolean {
  return author !== undefined && !author.user.private && !isMuting(author.tie);
}

export async function loadPublicPost(
  docs: Documents,
  viewerId: string,
  ref: PostRef,
  post?: PostDoc,
): Promise<PostView | undefined> {
  const view = await loadPostView(docs, viewerId, ref, { post });
  return view?.post.visibility === 'public' && speaksInPublic(view.author) ? view : undefined;
}

/** One that is public or in an open group, and has not started. `docs` should remember. */
export async function loadPublicEvent(
  docs: Documents,
  { userId, now }: { userId: string; now: Timestamp },
  eventId: string,
): Promise<EventView | undefined> {
  const view = await loadEvent(docs, userId, eventId);
  if (!view || isAfter(now, view.event.startsAt)) return undefined;
  const { visibility, groupId } = view.event;
  const isPublic =
    groupId === null
      ? visibility === 'public'
      : (await loadGroup(docs, userId, groupId))?.group.access === 'open';
  return isPublic && view.hosts.some(({ tie }) => !isMuting(tie)) ? view : undefined;
}
