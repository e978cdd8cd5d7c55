// An action as one viewer gets it. It is worked out anew from its fact, since an entry can lag.
import type { Documents, Row } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { presentComment } from '../comments';
import { loadPostView, presentPost, type PostView } from '../posts';
import { loadContact, presentPerson, type Contact } from '../profiles';
import { streamsOf, type Action } from './action';
import type { ActionEntry } from './collections';
import type { Activity } from './contract';
import { actionsOf } from './sources';

export interface ActionView {
  action: Action;
  actor: Contact;
  post: PostView | undefined;
  /** Whom it was done to. */
  user: Contact | undefined;
}

/** `undefined` if it was undone or has left `streams`, or if any part of it is hidden. */
export async function loadActionView(
  docs: Documents,
  viewerId: string,
  { id, data: { derivedFrom: path } }: Row<ActionEntry>,
  streams: ReadonlySet<string>,
): Promise<ActionView | undefined> {
  const standing = path === undefined ? [] : actionsOf(path, await docs.get({ path }));
  const action = standing.find((one) => one.id === id);
  if (!action || !streamsOf(action).some((stream) => streams.has(stream))) return undefined;

  const [actor, post, user] = await Promise.all([
    loadContact(docs, viewerId, action.actorId),
    action.post && loadPostView(docs, viewerId, action.post),
    action.userId === undefined ? undefined : loadContact(docs, viewerId, action.userId),
  ]);
  const isWhole = actor && (!action.post || post) && (action.userId === undefined || user);
  return isWhole ? { action, actor, post, user } : undefined;
}

export function presentActivity({ action, actor, post, user }: ActionView): Activity {
  const { id, type, createdAt, comment, metadata = null } = action;
  return {
    id,
    type: type ?? '',
    actor: presentPerson(actor),
    createdAt: isoTime(createdAt),
    post: post ? presentPost(post) : null,
    comment: comment ? presentComment(comment.ids, comment.data) : null,
    user: user ? presentPerson(user) : null,
    metadata,
  };
}
