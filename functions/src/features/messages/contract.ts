import * as z from 'zod';
import {
  hasSomethingToSay,
  nothingToSay,
  replyAttachments,
  shownAttachments,
} from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { errorsOf } from '../../offers/targets';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import {
  arrayOf,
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

const message = z.object({
  id: z.string(),
  conversationId: z.string(),
  author: person,
  text: z.string(),
  attachments: shownAttachments,
  createdAt: time,
  editedAt: time.nullable(),
});

const conversation = z.object({
  id: z.string(),
  isGroup: z.boolean(),
  title: storedLabel.nullable(),
  /** Each has read the messages up to `readAt`. */
  members: z.array(z.object({ user: person, readAt: time.nullable() })),
  lastMessage: message.nullable(),
  unread: z.int(),
  createdAt: time,
});

/** `following` means the people I follow, and my friends. */
const settings = z.strictObject({
  allowFrom: z.enum(['everyone', 'following', 'friends', 'nobody']),
});

export type Message = z.output<typeof message>;
export type Conversation = z.output<typeof conversation>;
export type MessageSettings = z.output<typeof settings>;

nameShapes({ Message: message, Conversation: conversation, MessageSettings: settings });

const words = text(messageLimits.textLength);
const inConversation = z.strictObject({ conversationId: id });
const withUserOrConversation = z
  .strictObject({ userId: optional(id), conversationId: optional(id) })
  .refine((input) => (input.userId === undefined) !== (input.conversationId === undefined), {
    path: ['userId'],
    error: 'or conversationId is required, but not both',
  });
const changeErrors = [conversationNotFound, messageNotFound, notSender];

export const messagesContract = {
  send: operation((features) => ({
    summary:
      'Sends a message to a user, or into a conversation. With `once`, it refuses a text that I have sent there before.',
    input: withUserOrConversation
      .safeExtend({
        text: withDefault(words, ''),
        attachments: replyAttachments,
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
  list: operation(() => ({
    summary: "Lists a conversation's messages, the latest first.",
    input: inConversation.extend(pageInput),
    output: pageOf(message),
    errors: [conversationNotFound],
  })),
  conversations: operation(() => ({
    summary: 'Lists my conversations, the one that was last written to first.',
    input: z.strictObject(pageInput),
    output: pageOf(conversation),
    errors: [],
  })),
  conversation: operation(() => ({
    summary: 'Gets one of my conversations, by its id or by whom it is with.',
    input: withUserOrConversation,
    output: conversation,
    errors: [conversationNotFound],
  })),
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
