// Who may read what in a conversation. rules.ts states the same policy for direct reads.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Filter } from '../../platform/collection';
import type { ReadContext } from '../../platform/handler';
import type { Documents, Reader, Row } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { loadVisibleUser, type VisibleUser } from '../profiles/shared';
import {
  conversations,
  messages,
  type ConversationDoc,
  type MessageDoc,
  type MessageIds,
} from './collections';
import { conversationNotFound, messageNotFound } from './contract';

/** One look at a user's conversations, which meets the same people again and again. */
export interface Looking {
  docs: Reader;
  userId: string;
  now: Timestamp;
}

export function lookingOf({ store, userId, now }: ReadContext): Looking {
  return { docs: store.remembering(), userId, now };
}

/** A conversation as one of its members has it. */
export interface OpenConversation {
  id: string;
  conversation: ConversationDoc;
  /** The participants whom the viewer may see, including the viewer. */
  people: VisibleUser[];
}

/** In a group a block hides one person's messages. Between two it hides the conversation. */
export async function openConversation(
  docs: Documents,
  viewerId: string,
  { id, data: conversation }: { id: string; data: ConversationDoc | undefined },
  among?: string[],
): Promise<OpenConversation | undefined> {
  if (!conversation?.memberIds.includes(viewerId)) return undefined;
  const wantedIds = conversation.participantIds.filter(
    (userId) => !among || !conversation.isGroup || userId === viewerId || among.includes(userId),
  );
  const visibleUsers = await Promise.all(
    wantedIds.map((userId) => loadVisibleUser(docs, viewerId, userId)),
  );
  const people = visibleUsers.filter((visibleUser) => visibleUser !== undefined);
  const isOpen = people.length >= (conversation.isGroup ? 1 : 2);
  return isOpen ? { id, conversation, people } : undefined;
}

/** With `among`, a group's people are only those of these: one message needs only its author. */
export async function requireConversation(
  docs: Documents,
  viewerId: string,
  conversationId: string,
  among?: string[],
): Promise<OpenConversation> {
  const data = await docs.get(conversations.doc({ conversationId }));
  const open = await openConversation(docs, viewerId, { id: conversationId, data }, among);
  if (!open) throw conversationNotFound();
  return open;
}

/**
 * Call it before creating a document under a conversation that the transaction doesn't write, or it
 * could appear behind the conversation's deletion. A change of an existing one is swept anyway.
 */
export async function lockConversation(tx: Transaction, conversationId: string): Promise<void> {
  if (!(await tx.get(conversations.doc({ conversationId })))) throw conversationNotFound();
}

export function writtenBy(people: VisibleUser[]): Filter<MessageDoc> {
  return ['authorId', 'in', people.map(({ id }) => id)];
}

export async function findLastMessage(
  docs: Reader,
  conversationId: string,
  ...filters: Filter<MessageDoc>[]
): Promise<Row<MessageDoc> | undefined> {
  const rows = messages.under({ conversationId }, ...filters);
  return (await docs.find(rows, { orderBy: ['createdAt', 'desc'], limit: 1 }))[0];
}

export interface MessageView extends MessageIds {
  message: MessageDoc;
  author: VisibleUser;
}

export function ifVisible(
  { id: conversationId, people }: OpenConversation,
  { id: messageId, data: message }: { id: string; data: MessageDoc | undefined },
): MessageView | undefined {
  const author = people.find(({ id }) => id === message?.authorId);
  return message && author && { conversationId, messageId, message, author };
}

export async function requireVisibleMessage(
  docs: Documents,
  viewerId: string,
  ids: MessageIds,
): Promise<MessageView> {
  const data = await docs.get(messages.doc(ids));
  const open = await requireConversation(
    docs,
    viewerId,
    ids.conversationId,
    data ? [data.authorId] : [],
  );
  const view = ifVisible(open, { id: ids.messageId, data });
  if (!view) throw messageNotFound();
  return view;
}
