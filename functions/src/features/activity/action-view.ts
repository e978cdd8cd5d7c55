// An action as one viewer gets it. It is worked out anew from its fact, since an entry can lag.
import {
  notificationKindOf,
  subjects,
  subjectTypes,
  type Action,
  type Subject,
  type SubjectIds,
} from '../../offers/actions';
import type { Viewer } from '../../platform/feature-set';
import type { Offering } from '../../platform/offer';
import type { Documents, Reader, Row } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { isOpen, loadVisibleUser, presentPerson, type VisibleUser } from '../profiles/shared';
import type { ActionEntry } from './collections';
import type { ActionSubject, Activity } from './contract';
import { actionsOf } from './sources';
import { streamsOf } from './streams';

export interface VisibleAction {
  action: Action;
  /** The viewer, if the action has none. */
  actor: VisibleUser;
  subject: ActionSubject | null;
  /** Whom it was done to. */
  user: VisibleUser | undefined;
}

export type ShownSubjects = Pick<Activity, keyof SubjectIds>;

export type ActionView = VisibleAction & ShownSubjects;

const noSubjects: ShownSubjects = { post: null, comment: null };

type ActionLoader<Loaded> = (
  docs: Reader,
  viewer: Viewer,
  row: Row<ActionEntry>,
  streams: ReadonlySet<string>,
) => Promise<(VisibleAction & Loaded) | undefined>;

/** Each gives `undefined` if the action was undone or has left `streams`, or if a part is hidden. */
export const loadVisibleAction = loaderWith(async (docs, { userId, features }, action) => {
  const checks = subjectsOf(features, action).map(async ({ offered, ids }) =>
    offered?.isVisible(docs, userId, ids),
  );
  return (await Promise.all(checks)).every(Boolean) ? {} : undefined;
});

export const loadActionView = loaderWith(showSubjects);

/** `undefined` if one of them is gone or hidden. */
export async function showSubjects(
  docs: Documents,
  viewer: Viewer,
  action: Action,
): Promise<ShownSubjects | undefined> {
  const shown = await Promise.all(
    subjectsOf(viewer.features, action).map(
      async ({ name, offered, ids }) => [name, await offered?.show(docs, viewer, ids)] as const,
    ),
  );
  return shown.every(([, one]) => one)
    ? { ...noSubjects, ...Object.fromEntries(shown) }
    : undefined;
}

/** One whose feature is off is not offered, and so is hidden. */
function subjectsOf(
  features: Offering,
  action: Action,
): { name: string; offered: Subject | undefined; ids: SubjectIds[keyof SubjectIds] }[] {
  return (Object.keys(noSubjects) as (keyof SubjectIds)[]).flatMap((name) => {
    const ids = action[name];
    return ids
      ? { name, ids, offered: subjects.in(features).find((one) => one.name === name) }
      : [];
  });
}

/** `null` if the action has none, and `undefined` if it is gone or hidden, or its feature is off. */
async function loadSubject(
  docs: Reader,
  { userId, features }: Viewer,
  { subject }: Action,
): Promise<ActionSubject | null | undefined> {
  if (!subject) return null;
  const { type, id } = subject;
  const offered = subjectTypes.in(features).find((one) => one.type === type);
  const title = await offered?.titleOf(docs, userId, id);
  return title === undefined ? undefined : { type, id, title };
}

function isForFollowers(features: Offering, { passesOn, notices }: Action): boolean {
  return (
    !!passesOn && notices.some(({ type }) => notificationKindOf(features, type)?.to === 'followers')
  );
}

async function loadAction(
  docs: Documents,
  features: Offering,
  { path, id }: { path: string; id: string },
): Promise<Action | undefined> {
  const action = actionsOf(features, path, await docs.get({ path })).find((one) => one.id === id);
  if (!action?.passesOn) return action;
  const origin = await loadAction(docs, features, action.passesOn);
  const notices = action.notices.filter(({ type, about }) =>
    origin?.audienceNotices?.some((one) => one.type === type && one.about === about),
  );
  return (
    origin && { ...origin, id, type: null, hasMedia: false, notices, passesOn: action.passesOn }
  );
}

function loaderWith<Loaded>(
  loadSubjects: (docs: Documents, viewer: Viewer, action: Action) => Promise<Loaded | undefined>,
): ActionLoader<Loaded> {
  return async (docs, viewer, { id, data: { derivedFrom: path } }, streams) => {
    const action =
      path === undefined ? undefined : await loadAction(docs, viewer.features, { path, id });
    if (!action || !streamsOf(action).some((stream) => streams.has(stream))) return undefined;

    const [actor, loaded, subject, user] = await Promise.all([
      loadVisibleUser(docs, viewer.userId, action.actorId ?? viewer.userId),
      loadSubjects(docs, viewer, action),
      loadSubject(docs, viewer, action),
      action.userId === undefined ? undefined : loadVisibleUser(docs, viewer.userId, action.userId),
    ]);
    const isWhole =
      actor && loaded && subject !== undefined && (action.userId === undefined || user);
    // It shows the fact as it is now, which a former follower of a private account may not see.
    return isWhole && (isOpen(actor) || !isForFollowers(viewer.features, action))
      ? { ...loaded, action, actor, subject, user }
      : undefined;
  };
}

export function presentActivity(view: ActionView): Activity {
  const { action, actor, post, comment, subject, user } = view;
  const { id, type, createdAt, metadata = null } = action;
  return {
    id,
    type: type ?? '',
    actor: presentPerson(actor),
    createdAt: isoTime(createdAt),
    post,
    comment,
    subject,
    user: user ? presentPerson(user) : null,
    metadata,
  };
}
