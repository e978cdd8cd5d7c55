// What a feature's facts mean as actions. Activity feeds, profile tabs and notifications list those.
import type { Timestamp } from 'firebase-admin/firestore';
import { Collection, type CollectionInfo, type Ids, type Selection } from '../platform/collection';
import { digest } from '../platform/digest';
import type { Viewer } from '../platform/feature-set';
import type { JsonObject } from '../platform/json';
import { offerKind, type Offer, type Offering } from '../platform/offer';
import type { Documents, Reader, Row } from '../platform/reader';
import type { Silenced } from '../platform/server-call';

/** That an action is news to someone. Notices that are equal make one notification. */
export interface Notice {
  userId: string;
  /** One that a feature offers with `notificationType`. */
  type: string;
  /** What sets its notification apart from the user's others of this type. */
  about: string;
  /** The user hears of the action as this type instead, unless they have turned it off. */
  unless?: string | undefined;
}

/** That an action is news to many. Its type's `to` says who they are. */
export interface AudienceNotice extends Pick<Notice, 'type' | 'about'> {
  /** Not for this user. The actor is always left out. */
  exceptId?: string | undefined;
}

/** What an action can be about. It is shown only to those who may see each of these. */
export interface SubjectIds {
  post: { postId: string; authorId: string };
  comment: { postId: string; commentId: string };
}

/** What a fact says that someone did. */
export interface Action extends Partial<SubjectIds> {
  /** Unique among all actions, and the same whenever it is worked out. */
  id: string;
  /** One that a feature offers with `activityType`, or `null` if it concerns only those whom it notifies. */
  type: string | null;
  /**
   * `null` for news that names nobody, so that no block, mute or deleted account hides it. It is no
   * activity, and each recipient is shown as its actor, since clients expect one.
   */
  actorId: string | null;
  createdAt: Timestamp;
  /** A thing of a type that a feature offers with `subjectType`. Only those who may see it are shown the action. */
  subject?: { type: string; id: string };
  notices: Notice[];
  audienceNotices?: AudienceNotice[];
  /** It passes on this action of another fact, and stands only while that tells its audience. */
  passesOn?: { path: string; id: string };
  hasMedia?: boolean;
  /** Whom it was done to. */
  userId?: string;
  metadata?: JsonObject;
}

/** As a feature describes one. A notice without a `userId` is for its type's audience. */
export interface DescribedAction extends Omit<Action, 'notices' | 'audienceNotices' | 'passesOn'> {
  notices: (Notice | AudienceNotice)[];
}

export interface ActionSource extends Pick<Offer, 'newsOf'> {
  collection: CollectionInfo;
  actionsOf: (path: string, fact: unknown) => Action[];
  sole?: SoleAction | undefined;
}

/**
 * Each fact is one action of this type and notice, and no other source has either. Such an action
 * costs a write less, and a page of mixed activity a query more.
 */
export interface SoleAction {
  type: string;
  notifies: string;
}

export const actionSources = offerKind<ActionSource>('source of actions');

/** `describe` must be pure. Nobody is notified of their own action. */
export function actionsFrom<Data, Pattern extends string>(
  collection: Collection<Data, Pattern>,
  describe: (fact: Data, ids: Ids<Pattern>) => DescribedAction[],
): Offer {
  const described = (path: string, fact: unknown): DescribedAction[] =>
    describe(fact as Data, collection.idsOf(path));
  return actionSources.offer({
    collection,
    newsOf: (path, fact) =>
      described(path, fact).flatMap((action) =>
        action.notices.map((notice) => newsKey(action, notice)),
      ),
    actionsOf: (path, fact) =>
      described(path, fact).map((action) => {
        const { silenced } = fact as Silenced;
        const told = action.notices.filter(
          (notice) => !silenced?.includes(newsKey(action, notice)),
        );
        return {
          ...action,
          notices: told
            .filter((one) => 'userId' in one)
            .filter(({ userId }) => userId !== action.actorId),
          audienceNotices: told.filter((one) => !('userId' in one)),
        };
      }),
  });
}

/** With its time, so that an action which is undone and done again is news again. Part of the data format. */
function newsKey({ id, createdAt }: DescribedAction, notice: Notice | AudienceNotice): string {
  return digest([id, createdAt.toMillis(), notice.type, 'userId' in notice ? notice.userId : null]);
}

export function asSoleAction(source: Offer, sole: SoleAction): Offer {
  return { ...source, sole } as Offer;
}

export const activityTypes = offerKind<{ type: string }>('type of activity');

/** Lets activity feeds be filtered by this `type` of action. */
export function activityType(type: string): Offer {
  return activityTypes.offer({ type });
}

/** An action's news, as its audience is looked for. */
export interface Telling extends Pick<Action, 'actorId' | 'createdAt'>, Pick<Notice, 'about'> {}

/** People whom a job finds by a query, in pages. */
export interface Audience<Data = unknown> {
  /** They are read in the order of their paths, so filter only by equality. */
  rows: (news: Telling) => Selection<Data>;
  /** Whom a row stands for, if they are to be told. The job may run late, so compare the row's time with the news's. */
  userOf: (row: Row<Data>, news: Telling) => string | undefined;
}

export function audience<Data>(how: Audience<Data>): Audience {
  return how as Audience;
}

export interface NotificationKind {
  type: string;
  /** The text of its push, which follows the actor's name, or is a sentence if there is no actor. In English, or by language, as in `{ en, de }`. */
  push: string | (Record<string, string> & { en: string });
  /** Who gets its notices that have no `userId`. */
  to?: 'followers' | Audience;
  /** Asked at each read, for news that takes more than seeing its subject, such as a role. */
  isFor?: (docs: Reader, userId: string, about: string) => Promise<boolean>;
  /** It has a preference and a push, but makes no notification. */
  isPushOnly?: boolean;
}

export const notificationTypes = offerKind<NotificationKind>('type of notification');

export function notificationKindOf(features: Offering, type: string): NotificationKind | undefined {
  return notificationTypes.in(features).find((one) => one.type === type);
}

export interface NotificationOffer<Type extends string> extends Offer {
  kind: 'type of notification';
  type: Type;
}

export function notificationType<Type extends string>(
  type: Type,
  how: Omit<NotificationKind, 'type'>,
): NotificationOffer<Type> {
  return notificationTypes.offer({ type, ...how }) as NotificationOffer<Type>;
}

export interface Subject<Ids = SubjectIds[keyof SubjectIds]> {
  name: keyof SubjectIds;
  collection: Collection<{ authorId: string }>;
  isVisible: (docs: Documents, viewerId: string, ids: Ids) => Promise<boolean>;
  /** As an operation returns it, or `undefined` if it is gone or hidden. */
  show: (docs: Documents, viewer: Viewer, ids: Ids) => Promise<object | undefined>;
}

export const subjects = offerKind<Subject>('subject of actions');

/** Says how to show what an action is about. */
export function subject<Name extends keyof SubjectIds>(
  name: Name,
  collection: CollectionInfo,
  reading: Pick<Subject<SubjectIds[Name]>, 'isVisible' | 'show'>,
): Offer {
  return subjects.offer({ name, collection, ...reading } as unknown as Subject);
}

export interface SubjectType {
  type: string;
  /** As the viewer may see it now, or `undefined` if the thing is gone or hidden from them. */
  titleOf: (docs: Reader, viewerId: string, id: string) => Promise<string | undefined>;
  /** Pushes carry its title, although they can't be taken back. */
  isNamedInPushes?: boolean;
}

export const subjectTypes = offerKind<SubjectType>('type of subject');

/** Lets an action's `subject` be a thing of this type, such as a group. */
export function subjectType(type: string, how: Omit<SubjectType, 'type'>): Offer {
  return subjectTypes.offer({ type, ...how });
}
