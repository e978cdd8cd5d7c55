// Sending neither reads nor writes these documents: a watcher sees the message, and knows from it.
import { writeHandler } from '../../platform/handler';
import { isAfter, later } from '../../platform/time';
import { lockConversation } from './access';
import { conversations, typists } from './collections';
import { conversationNotFound, messagesContract } from './contract';
import { messageLimits } from './limits';
import { requireWelcome } from './send-message';

export const setTyping = writeHandler(
  messagesContract.setTyping,
  async (context, { conversationId, typing }) => {
    const { store, tx, userId, now } = context;
    const doc = typists.doc({ conversationId, userId });
    const [conversation, earlier] = await Promise.all([
      store.get(conversations.doc({ conversationId })),
      tx.peek(doc),
    ]);
    if (!typing) {
      if (earlier && isAfter(earlier.expiresAt, now)) tx.delete(doc);
      return {};
    }
    if (!conversation?.memberIds.includes(userId)) throw conversationNotFound();
    await requireWelcome(context, conversationId, conversation);

    const { typingMs, typingPauseMs } = messageLimits;
    const after = conversation.updatedAt;
    // A message since the last call may be the caller's own, which has ended that typing.
    if (earlier?.after.isEqual(after) && isAfter(later(earlier.typedAt, typingPauseMs), now))
      return {};
    if (!earlier) await lockConversation(tx, conversationId);
    tx.set(doc, { userId, after, typedAt: now, expiresAt: later(now, typingMs) });
    return {};
  },
);
