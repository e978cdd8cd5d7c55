import type { Doc } from '../../platform/collection';
import { owned } from '../../platform/personal-data';
import type { Transaction } from '../../platform/transaction';
import {
  conversations,
  hiddenMessages,
  markers,
  messages,
  messageSettings,
  titles,
  type ConversationDoc,
} from './collections';

/** A conversation of two goes with either of them, and a group with its last member. */
async function withdrawFrom(
  tx: Transaction,
  doc: Doc<ConversationDoc>,
  userId: string,
): Promise<void> {
  const conversation = await tx.peek(doc);
  if (!conversation) return;
  const others = (ids: string[]): string[] => ids.filter((id) => id !== userId);
  const memberIds = others(conversation.memberIds);
  if (!conversation.isGroup || memberIds.length === 0) tx.delete(doc);
  else tx.update(doc, { memberIds, participantIds: others(conversation.participantIds) });
}

export const messagePersonalData = [
  owned(
    conversations,
    (userId) => conversations.all(['participantIds', 'array-contains', userId]),
    {
      // One who has left must not learn who has joined since, nor when they write.
      present: ({ data }, { userId }) => (data.memberIds.includes(userId) ? data : undefined),
      erase: withdrawFrom,
    },
  ),
  owned(messages, (userId) => messages.all(['authorId', '==', userId])),
  owned(hiddenMessages, (userId) => hiddenMessages.all(['authorId', '==', userId])),
  owned(titles, (userId) => titles.all(['authorId', '==', userId])),
  owned(markers, (userId) => markers.all(['userId', '==', userId])),
  owned(messageSettings, (userId) => messageSettings.doc({ userId })),
];
