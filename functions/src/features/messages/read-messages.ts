import { readHandler, writeHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isAfter, isoTime } from '../../platform/time';
import {
  ifVisible,
  lockConversation,
  requireConversation,
  requireVisibleMessage,
  writtenBy,
} from './access';
import { markers, messages } from './collections';
import { messagesContract } from './contract';
import { loadMessage } from './present';

export const listMessages = readHandler(
  messagesContract.list,
  async ({ store, userId }, { conversationId, ...page }) => {
    const docs = store.remembering();
    const open = await requireConversation(docs, userId, conversationId);
    return readPage(docs, page, {
      rows: messages.under({ conversationId }, writtenBy(open.people)),
      load(row) {
        const view = ifVisible(open, row);
        return view && loadMessage(docs, userId, view);
      },
      present: (message) => message,
    });
  },
);

export const markRead = writeHandler(
  messagesContract.markRead,
  async ({ store, tx, userId }, { conversationId, messageId }) => {
    const { conversation } = await requireConversation(store, userId, conversationId, []);
    const upTo =
      messageId === undefined
        ? undefined
        : await requireVisibleMessage(store, userId, { conversationId, messageId });
    const readAt = upTo?.message.createdAt ?? conversation.updatedAt;

    const doc = markers.doc({ conversationId, userId });
    const marker = await tx.peek(doc);
    if (marker && !isAfter(readAt, marker.readAt)) return { readAt: isoTime(marker.readAt) };
    if (!marker) await lockConversation(tx, conversationId);
    tx.set(doc, { userId, readAt });
    return { readAt: isoTime(readAt) };
  },
);
