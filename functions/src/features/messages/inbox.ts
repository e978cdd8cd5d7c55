// The last message and the unread count are read from the messages, so neither can lag or leak.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Filter } from '../../platform/collection';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { isAfter, isoTime, latest } from '../../platform/time';
import { presentPerson } from '../profiles/shared';
import {
  ifVisible,
  openConversation,
  requireConversation,
  writtenBy,
  type OpenConversation,
} from './access';
import {
  conversationIdOf,
  conversations,
  markers,
  messages,
  titleOf,
  type MessageDoc,
} from './collections';
import { messagesContract, type Conversation } from './contract';
import { presentMessage } from './present';

const orderBy: ['createdAt', 'desc'] = ['createdAt', 'desc'];

export const listConversations = readHandler(
  messagesContract.conversations,
  ({ store, userId }, page) => {
    const docs = store.remembering();
    return readPage(docs, page, {
      rows: conversations.all(['memberIds', 'array-contains', userId]),
      timeField: 'updatedAt',
      async load(row) {
        const open = await openConversation(docs, userId, row);
        return open && summarize(docs, userId, open);
      },
      present: (conversation) => conversation,
    });
  },
);

export const getConversation = readHandler(
  messagesContract.conversation,
  async ({ store, userId }, input) => {
    const conversationId = input.conversationId ?? conversationIdOf([userId, input.userId ?? '']);
    return summarize(store, userId, await requireConversation(store, userId, conversationId));
  },
);

async function summarize(
  docs: Reader,
  viewerId: string,
  open: OpenConversation,
): Promise<Conversation> {
  const { id: conversationId, conversation, people } = open;
  const [members, [last], title] = await Promise.all([
    Promise.all(
      people
        .filter(({ id }) => conversation.memberIds.includes(id))
        .map(async (visibleUser) => ({
          visibleUser,
          marker: await docs.get(markers.doc({ conversationId, userId: visibleUser.id })),
        })),
    ),
    docs.find(messages.under({ conversationId }, writtenBy(people)), { orderBy, limit: 1 }),
    conversation.isGroup ? docs.get(titleOf(conversationId)) : undefined,
  ]);

  const readAt = members.find(({ visibleUser }) => visibleUser.id === viewerId)?.marker?.readAt;
  const isRead =
    !last || last.data.authorId === viewerId || (readAt && !isAfter(last.data.createdAt, readAt));
  const lastMessage = last && ifVisible(open, last);

  return {
    id: conversationId,
    isGroup: conversation.isGroup,
    title: title && people.some(({ id }) => id === title.authorId) ? title.text : null,
    members: members.map(({ visibleUser, marker }) => ({
      user: presentPerson(visibleUser),
      readAt: marker ? isoTime(marker.readAt) : null,
    })),
    lastMessage: lastMessage ? presentMessage(lastMessage) : null,
    unread: isRead ? 0 : await countUnread(docs, viewerId, open, readAt),
    createdAt: isoTime(conversation.createdAt),
  };
}

/** The others' messages since the viewer last read or wrote: whoever answers has read. */
async function countUnread(
  docs: Reader,
  viewerId: string,
  { id: conversationId, people }: OpenConversation,
  readAt: Timestamp | undefined,
): Promise<number> {
  const [answer] = await docs.find(
    messages.under({ conversationId }, ['authorId', '==', viewerId]),
    { orderBy, limit: 1, fields: ['createdAt'] },
  );
  const answeredAt = answer?.data.createdAt;
  const upTo = readAt && answeredAt ? latest(readAt, answeredAt) : (readAt ?? answeredAt);
  const since: Filter<MessageDoc>[] = upTo ? [['createdAt', '>', upTo]] : [];
  const others = people.filter(({ id }) => id !== viewerId);
  const unread = messages.under({ conversationId }, writtenBy(others), ...since);
  return docs.count(unread, { orderBy, limit: unlimited });
}
