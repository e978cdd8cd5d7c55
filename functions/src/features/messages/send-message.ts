import { attachToReply } from '../../offers/attach';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { later, latest } from '../../platform/time';
import { selfRelation } from '../graph/contract';
import { loadVisibleUser, requireVisibleUser, suspension } from '../profiles/shared';
import { openConversation } from './access';
import {
  bytesOf,
  conversationAccess,
  conversationIdOf,
  conversations,
  messages,
  type ConversationDoc,
  type MessageIds,
} from './collections';
import {
  conversationNotFound,
  messageNotFound,
  messagesClosed,
  messagesContract,
} from './contract';
import { loadMessage } from './present';
import { digestOfText, sendOnlyOnce } from './sent-texts';
import { mayWriteTo } from './settings';

export const sendMessage = writeHandler(messagesContract.send, async (context, input) => {
  const { store, tx, userId, now } = context;
  const first = input.userId === undefined ? undefined : await startWith(context, input.userId);
  const conversationId = first?.id ?? input.conversationId ?? '';

  // Of two messages at once, one finds this document changed or created, and runs again.
  const doc = conversations.doc({ conversationId });
  const stored = await tx.peek(doc);
  const conversation = stored ?? first?.data;
  if (!conversation?.memberIds.includes(userId)) throw conversationNotFound();
  await requireWelcome(context, conversationId, conversation);
  const { replyTo: replyToId } = input;
  if (replyToId !== undefined)
    await requireQuotable(context, { conversationId, messageId: replyToId });
  if (input.once) await sendOnlyOnce(context, conversationId, input.text);

  const createdAt = stored ? latest(now, later(stored.updatedAt, 1)) : now;
  const ids = { conversationId, messageId: tx.newId() };
  const place = { ...messages.doc(ids), gates: [suspension.of({ userId })] };
  const said = { text: input.text, ...(await attachToReply(context, input.attachments, place)) };
  const message = {
    authorId: userId,
    ...said,
    ...(replyToId !== undefined && { replyToId }),
    textDigest: digestOfText({ authorId: userId, text: input.text }),
    bytes: bytesOf(said),
    createdAt,
    editedAt: null,
  };
  tx.set(doc, { ...conversation, updatedAt: createdAt });
  await conversationAccess.follow(tx, doc, { before: stored, after: conversation });
  tx.create(messages.doc(ids), message);
  return loadMessage(store, userId, {
    ...ids,
    message,
    author: await requireVisibleUser(store, userId, userId),
  });
});

async function requireQuotable({ store, userId }: WriteContext, ids: MessageIds): Promise<void> {
  const quoted = await store.get(messages.doc(ids));
  if (quoted && (await loadVisibleUser(store, userId, quoted.authorId))) return;
  throw messageNotFound('replyTo: No such message in this conversation.');
}

/** The pair's one conversation, as it is if nobody has written yet. */
async function startWith(
  { store, userId, now }: WriteContext,
  theirId: string,
): Promise<{ id: string; data: ConversationDoc }> {
  if (theirId === userId) throw selfRelation();
  await requireVisibleUser(store, userId, theirId);
  const pair = [userId, theirId].sort();
  const people = { memberIds: pair, participantIds: pair };
  return {
    id: conversationIdOf([userId, theirId]),
    data: { isGroup: false, ...people, updatedAt: now, revision: 0, createdAt: now },
  };
}

/** For any new text, also an edit. In a group the setting applies only to being added. */
export async function requireWelcome(
  { store, userId }: WriteContext,
  conversationId: string,
  data: ConversationDoc | undefined,
): Promise<void> {
  if (data?.isGroup) return;
  const open = await openConversation(store, userId, { id: conversationId, data });
  const them = open?.people.find(({ id }) => id !== userId);
  if (!them) throw conversationNotFound();
  if (!(await mayWriteTo(store, them))) throw messagesClosed();
}
