import * as z from 'zod';
import { notificationTypes } from '../../offers/actions';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { arrayOf, id, optional, storedObject, text, time, typedTime } from '../../platform/fields';
import type { Offering } from '../../platform/offer';
import { noted } from '../../platform/schema-notes';
import { actionSubject } from '../activity/contract';
import { comment } from '../comments/contract';
import type { NotificationType, PreferenceType } from '../offered.generated';
import { post, postNotFound } from '../posts/contract';
import { person } from '../profiles/contract';
import { notificationLimits } from './limits';

export const notificationNotFound = defineError(
  'not-found',
  'notification-not-found',
  'There is no such notification.',
);

/** `post`, `comment`, `subject`, `metadata` and `createdAt` are those of the latest action. */
const notification = z.object({
  id: z.string(),
  type: z.custom<NotificationType>(),
  /** Never empty: news that names nobody has me here. */
  actors: z.array(person),
  /** All its actions, including those of `actors`. */
  count: z.int(),
  post: post.nullable(),
  comment: comment.nullable(),
  subject: actionSubject.nullable(),
  metadata: storedObject.nullable(),
  unread: z.boolean(),
  createdAt: time,
  /** When its latest news arrived. The list is in this order. */
  updatedAt: time,
});

/** Those of the features that are on. Some make no notification, only a push. */
export function preferenceTypesIn(features: Offering): PreferenceType[] {
  return notificationTypes.in(features).map(({ type }) => type as PreferenceType);
}

export function notificationTypesIn(features: Offering): NotificationType[] {
  return notificationTypes
    .in(features)
    .flatMap(({ type, isPushOnly }) => (isPushOnly ? [] : (type as NotificationType)));
}

function notificationIn(features: Offering): z.ZodType<Notification> {
  return noted(notification.extend({ type: z.enum(notificationTypesIn(features)) }), {
    id: 'Notification',
  });
}

function preferencesIn(features: Offering): z.ZodType<NotificationPreferences> {
  return noted(z.record(z.enum(preferenceTypesIn(features)), z.boolean()), {
    id: 'NotificationPreferences',
  });
}

const oneSwitch = optional(z.boolean());

function switchesIn(features: Offering): Record<PreferenceType, typeof oneSwitch> {
  const switches = preferenceTypesIn(features).map((type) => [type, oneSwitch]);
  return Object.fromEntries(switches) as Record<PreferenceType, typeof oneSwitch>;
}

const unreadCount = z.object({ count: z.int() });
const mutedWords = z.object({ words: z.array(z.string()) });
const mutedThread = z.object({ postId: z.string(), muted: z.boolean() });

export type Notification = z.output<typeof notification>;
export type NotificationPreferences = Record<PreferenceType, boolean>;

export const notificationsContract = {
  list: operation((features) => ({
    summary: 'Lists my notifications, the one with the latest news first.',
    input: z.strictObject(pageInput),
    output: pageOf(notificationIn(features)),
    errors: [],
  })),
  unread: operation(() => ({
    summary: 'Counts my unread notifications.',
    input: z.strictObject({}),
    output: unreadCount,
    errors: [],
  })),
  markRead: operation(() => ({
    summary: 'Marks my notifications as read: all, those up to an `updatedAt`, or one.',
    input: z.strictObject({ upTo: optional(typedTime), notificationId: optional(id) }),
    output: unreadCount,
    errors: [notificationNotFound],
  })),
  muteWords: operation(() => ({
    summary: 'Replaces the words and phrases that my feeds and notifications leave out.',
    input: z.strictObject({
      words: arrayOf(
        text(notificationLimits.mutedWordLength).trim(),
        notificationLimits.mutedWords,
      ),
    }),
    output: mutedWords,
    errors: [],
  })),
  muteThread: operation(() => ({
    summary: 'Stops my notifications about a post and its comments.',
    input: z.strictObject({ postId: id }),
    output: mutedThread,
    errors: [postNotFound],
  })),
  unmuteThread: operation(() => ({
    summary: 'Brings my notifications about a post back.',
    input: z.strictObject({ postId: id }),
    output: mutedThread,
    errors: [],
  })),
  mutes: operation(() => ({
    summary: 'Says which words and threads I have muted.',
    input: z.strictObject({}),
    output: mutedWords.extend({ postIds: z.array(z.string()) }),
    errors: [],
  })),
  preferences: operation((features) => ({
    summary: 'Says which types I get.',
    input: z.strictObject({}),
    output: preferencesIn(features),
    errors: [],
  })),
  setPreferences: operation((features) => ({
    summary: 'Turns types on or off. Those that are left out stay as they are.',
    input: z.strictObject(switchesIn(features)),
    output: preferencesIn(features),
    errors: [],
  })),
};
