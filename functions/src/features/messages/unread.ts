// Counted, not kept: a stored number would cost each message a write for each member, and could not
// follow a block or a deletion at once.
import type { Timestamp } from 'firebase-admin/firestore';
import { readHandler } from '../../platform/handler';
import type { Row } from '../../platform/reader';
import { isAfter } from '../../platform/time';
import {
  findLastMessage,
  ifVisible,
  lookingOf,
  openConversation,
  writtenBy,
  type Looking,
} from './access';
import { conversations, markers, type ConversationDoc, type MessageDoc } from './collections';
import { messagesContract } from './contract';
import { isArchived, isMuted, loadState } from './inbox-states';
import { messageLimits } from './limits';

export const getUnread = readHandler(messagesContract.unread, async (context) => {
  const looking = lookingOf(context);
  const { conversationsInBadge: most } = messageLimits;
  const rows = await looking.docs.find(
    conversations.all(['memberIds', 'array-contains', context.userId]),
    {
      orderBy: ['updatedAt', 'desc'],
      limit: most + 1,
    },
  );
  const verdicts = await Promise.all(rows.slice(0, most).map((row) => isInBadge(looking, row)));
  return { count: verdicts.filter(Boolean).length, isExact: rows.length <= most };
});

/** It decides as the inbox does, but asks the cheapest questions first. */
async function isInBadge(
  { docs, userId, now }: Looking,
  row: Row<ConversationDoc>,
): Promise<boolean> {
  const ids = { conversationId: row.id, userId };
  const [state, marker] = await Promise.all([
    loadState(docs, ids),
    docs.getIfAny(markers.all(), markers.doc(ids)),
  ]);
  const isNew = (time: Timestamp): boolean =>
    !isArchived(state, time) && (!marker || isAfter(time, marker.readAt));
  const isUnread = (message?: Row<MessageDoc>): message is Row<MessageDoc> =>
    message !== undefined && message.data.authorId !== userId && isNew(message.data.createdAt);
  if (isMuted(state, now) || !isNew(row.data.updatedAt)) return false;

  const last = await findLastMessage(docs, row.id);
  if (!isUnread(last)) return false;
  const withAuthor = await openConversation(docs, userId, row, [last.data.authorId]);
  if (!withAuthor) return false;
  if (ifVisible(withAuthor, last)) return true;

  const open = await openConversation(docs, userId, row);
  return isUnread(open && (await findLastMessage(docs, row.id, writtenBy(open.people))));
}
