import type { Timestamp } from 'firebase-admin/firestore';
import { AccessCopies } from '../../derive';
import type { Attachment } from '../../offers/attachments';
import { automaticIndexes } from '../../platform/automatic-indexes';
import type { Silenced } from '../../platform/server-call';
import { collection, type Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { expiry, index, indexAcross } from '../../platform/indexes';
import { byteLength, jsonBytes } from '../../platform/json';
import { Marks, type Mark } from '../marks/shared';
import type { MessageSettings } from './contract';

/** Holds no text, so nothing here has to follow an edit, a deletion or a block. */
export interface ConversationDoc {
  isGroup: boolean;
  memberIds: string[];
  /** The members, and those who have left. */
  participantIds: string[];
  /**
   * The time of the last message sent. A fact: each message must be later than the one committed
   * before it, or it could slip in behind a read marker.
   */
  updatedAt: Timestamp;
  /** Grows when a message is edited, deleted or hidden, which tells a live inbox to look again. */
  revision: number;
  createdAt: Timestamp;
}

export interface TitleDoc {
  authorId: string;
  text: string;
}

export interface MessageDoc extends Silenced {
  authorId: string;
  text: string;
  /** See `digestOfText`. The first release stores none. */
  textDigest?: string;
  attachments?: Attachment[];
  replyToId?: string;
  /** How many have given each emoji. It changes in the commit of each reaction. */
  reactions?: Record<string, number>;
  bytes: number;
  createdAt: Timestamp;
  editedAt: Timestamp | null;
}

export interface MarkerDoc {
  userId: string;
  readAt: Timestamp;
}

export interface ReactionDoc extends Mark, MessageIds {
  emoji: string;
  /** The message's. */
  authorId: string;
}

export interface TypistDoc {
  userId: string;
  /** The conversation's `updatedAt` by then. A later message of theirs has ended the typing. */
  after: Timestamp;
  typedAt: Timestamp;
  expiresAt: Timestamp;
}

/** What a member has done with a conversation. Apart from their marker, which the others can read. */
export interface InboxStateDoc {
  userId: string;
  mutedUntil: Timestamp | null;
  /** The conversation's `updatedAt` when it was archived. */
  archivedUpTo: Timestamp | null;
  /** Tells a live inbox to look again. */
  changedAt: Timestamp;
}

/** Says that a text was sent with `once`. It outlasts the message, and its id doesn't tell the text. */
export interface SentTextDoc {
  authorId: string;
  createdAt: Timestamp;
}

export interface MessageIds {
  conversationId: string;
  messageId: string;
}

export const conversations = collection('conversations/{conversationId}').of<ConversationDoc>();
export const conversationAccess = new AccessCopies(conversations, [
  'isGroup',
  'memberIds',
  'participantIds',
]);
export const messages = collection(
  'conversations/{conversationId}/messages/{messageId}',
).of<MessageDoc>();
/** Where a moderator moves a message: out of reach of every query and listener. */
export const hiddenMessages = collection(
  'conversations/{conversationId}/hiddenMessages/{messageId}',
).of<MessageDoc>({ seldomWritten: true });
/** Apart from the conversation, so that it is hidden and erased with its author, as a message is. */
export const titles = collection('conversations/{conversationId}/titles/{titleId}').of<TitleDoc>();
export const markers = collection(
  'conversations/{conversationId}/markers/{userId}',
).of<MarkerDoc>();
export const sentTexts = collection(
  'conversations/{conversationId}/sentTexts/{textKey}',
).of<SentTextDoc>();
export const reactions = collection(
  'conversations/{conversationId}/messageReactions/{markId}',
).of<ReactionDoc>();
export const reactionMarks = new Marks(reactions, { on: messages });
export const typists = collection(
  'conversations/{conversationId}/typists/{userId}',
).of<TypistDoc>();
export const inboxStates = collection(
  'conversations/{conversationId}/inboxStates/{userId}',
).of<InboxStateDoc>();
export const messageSettings = collection('messageSettings/{userId}').of<MessageSettings>();

export function bytesOf({ text, attachments }: Pick<MessageDoc, 'text' | 'attachments'>): number {
  return byteLength(text) + (attachments ? jsonBytes(attachments) : 0);
}

export function titleOf(conversationId: string): Doc<TitleDoc> {
  return titles.doc({ conversationId, titleId: 'current' });
}

/** The id of the one conversation of two people. */
export function conversationIdOf(pair: [string, string]): string {
  return digest([...pair].sort());
}

export const messageIndexes = [
  index(conversations, 'participantIds contains'),
  index(conversations, 'memberIds contains', 'updatedAt desc'),
  indexAcross(hiddenMessages, 'authorId'),
  indexAcross(inboxStates, 'userId'),
  indexAcross(inboxStates, 'userId', 'archivedUpTo desc'),
  indexAcross(inboxStates, 'userId', 'changedAt desc'),
  indexAcross(markers, 'userId'),
  indexAcross(markers, 'userId', 'readAt desc'),
  indexAcross(messages, 'authorId'),
  index(messages, 'createdAt desc'),
  index(messages, 'authorId', 'createdAt desc'),
  index(messages, 'textDigest'),
  ...reactionMarks.indexes,
  index(reactions, 'messageId', 'userId'),
  indexAcross(reactions, 'authorId'),
  indexAcross(sentTexts, 'authorId'),
  indexAcross(titles, 'authorId'),
  indexAcross(typists, 'userId'),
  expiry(typists, 'expiresAt'),
  automaticIndexes(messageSettings),
];
