import type { Doc } from '../../platform/collection';
import { aboutUser, needsNoErasing, owned } from '../../platform/personal-data';
import type { Documents } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { loadVisibleUser } from '../profiles/shared';
import {
  conversationAccess,
  conversations,
  hiddenMessages,
  inboxStates,
  markers,
  messages,
  messageSettings,
  reactionMarks,
  reactions,
  sentTexts,
  titles,
  typists,
  type ConversationDoc,
} from './collections';
import { setMembers } from './members';
import { eraseReaction } from './reactions';

/** A conversation of two goes with either of them, and a group with its last member. */
async function withdrawFrom(
  tx: Transaction,
  doc: Doc<ConversationDoc>,
  userId: string,
): Promise<void> {
  const conversation = await tx.peek(doc);
  if (!conversation) return;
  const others = (ids: string[]): string[] => ids.filter((id) => id !== userId);
  const memberIds = conversation.isGroup ? others(conversation.memberIds) : [];
  const participantIds = others(conversation.participantIds);
  await setMembers(tx, { path: doc.path, data: conversation }, { memberIds, participantIds });
}

/** Not `openConversation`, which is closed to an exporter who is suspended. */
async function isOtherVisible(
  docs: Documents,
  userId: string,
  { memberIds }: ConversationDoc,
): Promise<boolean> {
  const otherId = memberIds.find((id) => id !== userId);
  return otherId !== undefined && (await loadVisibleUser(docs, userId, otherId)) !== undefined;
}

export const messagePersonalData = [
  owned(
    conversations,
    (userId) => conversations.all(['participantIds', 'array-contains', userId]),
    {
      // One who has left must not learn who has joined since, nor when they write.
      async present({ data }, { userId, docs }) {
        const isOpen = data.isGroup
          ? data.memberIds.includes(userId)
          : await isOtherVisible(docs, userId, data);
        return isOpen ? data : undefined;
      },
      erase: withdrawFrom,
    },
  ),
  needsNoErasing(
    conversationAccess.collection,
    'It changes in the same commit as its conversation.',
  ),
  owned(messages, (userId) => messages.all(['authorId', '==', userId])),
  owned(hiddenMessages, (userId) => hiddenMessages.all(['authorId', '==', userId])),
  owned(titles, (userId) => titles.all(['authorId', '==', userId])),
  owned(markers, (userId) => markers.all(['userId', '==', userId])),
  owned(sentTexts, (userId) => sentTexts.all(['authorId', '==', userId])),
  owned(reactions, (userId) => reactionMarks.by(userId), { erase: eraseReaction }),
  aboutUser(reactions, (userId) => reactions.all(['authorId', '==', userId])),
  owned(typists, (userId) => typists.all(['userId', '==', userId])),
  owned(inboxStates, (userId) => inboxStates.all(['userId', '==', userId])),
  owned(messageSettings, (userId) => messageSettings.doc({ userId })),
];
