import * as z from 'zod';
import {
  hasSomethingToSay,
  nothingToSay,
  replyAttachments,
  shownAttachments,
} from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { errorsOf } from '../../offers/targets';
import { operation, pageInput, pageOf, type Operation } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import {
  arrayOf,
  chosenTime,
  id,
  isBlank,
  label,
  optional,
  storedLabel,
  text,
  time,
  withDefault,
} from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { selfRelation } from '../graph/contract';
import { person, userNotFound } from '../profiles/contract';
import { emoji } from './emoji';
import { messageLimits } from './limits';

export const conversationNotFound = defineError(
  'not-found',
  'conversation-not-found',
  'No such conversation.',
);
export const messageNotFound = defineError('not-found', 'message-not-found', 'No such message.');
export const notSender = defineError(
  'permission-denied',
  'not-sender',
  'Only its sender may change a message.',
);
export const messagesClosed = defineError(
  'permission-denied',
  'messages-closed',
  'They do not take messages from you.',
);
export const repairNeeded = defineError(
  'failed-precondition',
  'repair-needed',
  'Too many messages here are older than "once". The app must run "hearth audit --repair" first.',
);
export const alreadySent = defineError(
  'already-exists',
  'already-sent',
  'You have sent this text to them before.',
);
export const notAGroup = defineError(
  'failed-precondition',
  'not-a-group',
  'A conversation of two cannot be left or added to.',
);
export const conversationFull = defineError(
  'failed-precondition',
  'conversation-full',
  `A conversation takes ${messageLimits.participants} people, including those who have left.`,
);

const quotedMessage = z.object({
  id: z.string(),
  conversationId: z.string(),
  author: person,
  text: z.string(),
  attachments: shownAttachments,
  createdAt: time,
  editedAt: time.nullable(),
});

const message = quotedMessage.extend({
  replyToId: z.string().nullable().default(null),
  /** That message as it is now, or `null` if it is gone or hidden from me. */
  replyTo: quotedMessage.nullable().default(null),
  /** The most frequent first. */
  reactions: z.array(z.object({ emoji: z.string(), count: z.int() })).default([]),
  viewer: z.object({ reaction: z.string().nullable() }).default({ reaction: null }),
});

/** Mine alone. A mute without an end has no `mutedUntil`. */
const inboxState = z.object({
  muted: z.boolean(),
  mutedUntil: time.nullable(),
  archived: z.boolean(),
});

const conversation = z.object({
  id: z.string(),
  isGroup: z.boolean(),
  title: storedLabel.nullable(),
  /** Each has read the messages up to `readAt`. */
  members: z.array(z.object({ user: person, readAt: time.nullable() })),
  lastMessage: message.nullable(),
  unread: z.int(),
  viewer: inboxState,
  createdAt: time,
});

/** `following` means the people I follow, and my friends. */
const settings = z.strictObject({
  allowFrom: z.enum(['everyone', 'following', 'friends', 'nobody']),
});

export type Message = z.output<typeof message>;
export type QuotedMessage = z.output<typeof quotedMessage>;
export type InboxState = z.output<typeof inboxState>;
export type Conversation = z.output<typeof conversation>;
export type MessageSettings = z.output<typeof settings>;

nameShapes({
  Message: message,
  QuotedMessage: quotedMessage,
  InboxState: inboxState,
  Conversation: conversation,
  MessageSettings: settings,
});

const words = text(messageLimits.textLength);
const inConversation = z.strictObject({ conversationId: id });
const withUserOrConversation = z
  .strictObject({ userId: optional(id), conversationId: optional(id) })
  .refine((input) => (input.userId === undefined) !== (input.conversationId === undefined), {
    path: ['userId'],
    error: 'or conversationId is required, but not both',
  });
const changeErrors = [conversationNotFound, messageNotFound, notSender];

const changeOfState = (
  summary: string,
): Operation<typeof inConversation, typeof inboxState, 'conversation-not-found'> =>
  operation(() => ({
    summary,
    input: inConversation,
    output: inboxState,
    errors: [conversationNotFound],
  }));

export const messagesContract = {
  send: operation((features) => ({
    summary:
      'Sends a message to a user, or into a conversation. `replyTo` is the id of a message there. With `once`, it refuses a text that I have sent there before.',
    input: withUserOrConversation
      .safeExtend({
        text: withDefault(words, ''),
        attachments: replyAttachments,
        replyTo: optional(id),
        once: optional(z.boolean()),
      })
      .refine(hasSomethingToSay, nothingToSay)
      .refine((input) => !input.once || !isBlank(input.text), {
        path: ['once'],
        error: 'needs a text to compare',
      }),
    output: message,
    errors: [
      userNotFound,
      selfRelation,
      conversationNotFound,
      messageNotFound,
      messagesClosed,
      alreadySent,
      repairNeeded,
      ...errorsOf(keepers.in(features)),
    ],
  })),
  edit: operation(() => ({
    summary: 'Changes the text of my message.',
    input: inConversation.extend({ messageId: id, text: words }),
    output: message,
    errors: [...changeErrors, messagesClosed],
  })),
  delete: operation(() => ({
    summary: 'Deletes my message for everyone.',
    input: inConversation.extend({ messageId: id }),
    output: z.object({}),
    errors: changeErrors,
  })),
  react: operation(() => ({
    summary: 'Sets my one reaction to a message. `null` takes it back.',
    input: inConversation.extend({ messageId: id, emoji: emoji.nullable() }),
    output: message,
    errors: [conversationNotFound, messageNotFound, messagesClosed],
  })),
  setTyping: operation(() => ({
    summary:
      'Shows me as typing for ten seconds, or until I send. With `typing: false`, it ends that.',
    input: inConversation.extend({ typing: withDefault(z.boolean(), true) }),
    output: z.object({}),
    errors: [conversationNotFound, messagesClosed],
  })),
  list: operation(() => ({
    summary: "Lists a conversation's messages, the latest first.",
    input: inConversation.extend(pageInput),
    output: pageOf(message),
    errors: [conversationNotFound],
  })),
  conversations: operation(() => ({
    summary:
      'Lists my conversations, the one that was last written to first. With `archived`, it lists those that it otherwise leaves out.',
    input: z.strictObject({ archived: optional(z.boolean()), ...pageInput }),
    output: pageOf(conversation),
    errors: [],
  })),
  conversation: operation(() => ({
    summary: 'Gets one of my conversations, by its id or by whom it is with.',
    input: withUserOrConversation,
    output: conversation,
    errors: [conversationNotFound],
  })),
  unread: operation(() => ({
    summary: `Counts my unread conversations that are neither muted nor archived, among the latest ${messageLimits.conversationsInBadge}. \`isExact\` is false if I have more.`,
    input: z.strictObject({}),
    output: z.object({ count: z.int(), isExact: z.boolean() }),
    errors: [],
  })),
  mute: operation(() => ({
    summary:
      'Stops the pushes of a conversation and leaves it out of `unread`, for good or until a time.',
    input: inConversation.extend({ until: optional(chosenTime) }),
    output: inboxState,
    errors: [conversationNotFound],
  })),
  unmute: changeOfState('Ends the mute of a conversation.'),
  archive: changeOfState(
    'Takes a conversation out of my inbox. A new message brings it back, unless it is muted.',
  ),
  unarchive: changeOfState('Brings a conversation back to my inbox.'),
  markRead: operation(() => ({
    summary: 'Moves my read marker forward: to a message, or to the end.',
    input: inConversation.extend({ messageId: optional(id) }),
    output: z.object({ readAt: time }),
    errors: [conversationNotFound, messageNotFound],
  })),
  createGroup: operation(() => ({
    summary: 'Starts a conversation of several people.',
    input: z.strictObject({
      userIds: arrayOf(id, messageLimits.participants - 1),
      title: withDefault(label(messageLimits.titleLength), null),
    }),
    output: z.object({ conversationId: z.string() }),
    errors: [userNotFound, messagesClosed],
  })),
  add: operation(() => ({
    summary: 'Adds someone to a group conversation, whose earlier messages they can then read.',
    input: inConversation.extend({ userId: id }),
    output: z.object({}),
    errors: [conversationNotFound, notAGroup, conversationFull, userNotFound, messagesClosed],
  })),
  leave: operation(() => ({
    summary: 'Leaves a group conversation. My messages stay.',
    input: inConversation,
    output: z.object({}),
    errors: [notAGroup],
  })),
  settings: operation(() => ({
    summary: 'Says who may write to me.',
    input: z.strictObject({}),
    output: settings,
    errors: [],
  })),
  setSettings: operation(() => ({
    summary: 'Sets who may write to me.',
    input: settings,
    output: settings,
    errors: [],
  })),
};
