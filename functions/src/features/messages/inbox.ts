// The last message and the unread count are read from the messages, so neither can lag or leak.
import { Timestamp } from 'firebase-admin/firestore';
import type { Filter } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import { readHandler } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { isAfter, isoTime, latest } from '../../platform/time';
import { presentPerson } from '../profiles/shared';
import {
  findLastMessage,
  ifVisible,
  lookingOf,
  openConversation,
  requireConversation,
  writtenBy,
  type Looking,
  type OpenConversation,
} from './access';
import {
  conversationIdOf,
  conversations,
  inboxStates,
  markers,
  messages,
  titleOf,
  type MessageDoc,
} from './collections';
import { messagesContract, type Conversation } from './contract';
import { isArchived, loadState, presentState, type State } from './inbox-states';
import { messageLimits } from './limits';
import { loadMessage } from './present';

const orderBy: ['createdAt', 'desc'] = ['createdAt', 'desc'];

export const listConversations = readHandler(
  messagesContract.conversations,
  (context, { archived, ...page }) =>
    (archived ? listArchive : listInbox)(lookingOf(context), page),
);

function listInbox(looking: Looking, page: PageRequest): Promise<Page<Conversation>> {
  const { docs, userId } = looking;
  return readPage(docs, page, {
    rows: conversations.all(['memberIds', 'array-contains', userId]),
    timeField: 'updatedAt',
    maxQueries: messageLimits.queriesPerInboxPage,
    async load(row) {
      const state = await loadState(docs, { conversationId: row.id, userId });
      if (isArchived(state, row.data.updatedAt)) return undefined;
      const open = await openConversation(docs, userId, row);
      return open && summarize(looking, open, state);
    },
    filter: ({ viewer }) => !viewer.archived,
    present: (conversation) => conversation,
  });
}

function listArchive(looking: Looking, page: PageRequest): Promise<Page<Conversation>> {
  const { docs, userId } = looking;
  return readPage(docs, page, {
    rows: inboxStates.all(['userId', '==', userId], ['archivedUpTo', '>', Timestamp.fromMillis(0)]),
    timeField: 'archivedUpTo',
    maxQueries: messageLimits.queriesPerInboxPage,
    async load({ path, data: state }) {
      const { conversationId: id } = inboxStates.idsOf(path);
      const data = await docs.get(conversations.doc({ conversationId: id }));
      const open = await openConversation(docs, userId, { id, data });
      return open && summarize(looking, open, state);
    },
    filter: ({ viewer }) => viewer.archived,
    present: (conversation) => conversation,
  });
}

export const getConversation = readHandler(
  messagesContract.conversation,
  async (context, input) => {
    const looking = lookingOf(context);
    const { docs, userId } = looking;
    const conversationId = input.conversationId ?? conversationIdOf([userId, input.userId ?? '']);
    const [open, state] = await Promise.all([
      requireConversation(docs, userId, conversationId),
      loadState(docs, { conversationId, userId }),
    ]);
    return summarize(looking, open, state);
  },
);

async function summarize(
  { docs, userId: viewerId, now }: Looking,
  open: OpenConversation,
  state: State,
): Promise<Conversation> {
  const { id: conversationId, conversation, people } = open;
  const [members, last, title] = await Promise.all([
    Promise.all(
      people
        .filter(({ id }) => conversation.memberIds.includes(id))
        .map(async (visibleUser) => ({
          visibleUser,
          marker: await docs.getIfAny(
            markers.all(),
            markers.doc({ conversationId, userId: visibleUser.id }),
          ),
        })),
    ),
    findLastMessage(docs, conversationId, writtenBy(people)),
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
    lastMessage: lastMessage ? await loadMessage(docs, viewerId, lastMessage) : null,
    unread: isRead ? 0 : await countUnread(docs, viewerId, open, readAt),
    viewer: presentState(state, now, last?.data.createdAt),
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
