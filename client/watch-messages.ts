import {
  collection,
  doc,
  limit,
  onSnapshot,
  orderBy,
  query,
  where,
  type Timestamp,
  type Unsubscribe,
} from 'firebase/firestore';
import type { Message, Person } from './contracts';
import {
  keepWatching,
  Listeners,
  requireId,
  sizeOf,
  watchAccessCopy,
  watchPerson,
} from './listening';
import type { Observer, Viewer, WatchOptions } from './listening';

interface StoredMessage {
  text: string;
  attachments?: Message['attachments'];
  createdAt: Timestamp;
  editedAt: Timestamp | null;
}

type Written = Omit<Message, 'author'>[];

/**
 * Follows a conversation's newest messages, the latest first. Ends with `null` once it is closed to
 * me. Each writer has a listener, because the rules judge each by my relation to them.
 */
export function watchMessages(
  viewer: Viewer,
  conversationId: string,
  observer: Observer<Message[] | null>,
  options: WatchOptions = {},
): Unsubscribe {
  requireId('conversationId', conversationId);
  const size = sizeOf(options);

  const error = (cause: Error): void => {
    stop();
    observer.error(cause);
  };
  const people = new Listeners<Person | null>(
    (userId, show) => keepWatching((next) => watchPerson(viewer, userId, { next, error }), show),
    emit,
  );
  const writings = new Listeners<Written | null>(
    (authorId, show) =>
      keepWatching(
        (next) => watchWritten(viewer, { conversationId, authorId, size }, { next, error }),
        show,
      ),
    emit,
  );

  function emit(): void {
    const [authors, written] = [people.values, writings.values];
    if (!authors || !written) return;
    const messages = [...written].flatMap(([authorId, some]) => {
      const author = authors.get(authorId);
      return author && some ? some.map((message) => ({ ...message, author })) : [];
    });
    // The server keeps a conversation's messages at least a millisecond apart.
    observer.next(messages.sort((a, b) => (a.createdAt < b.createdAt ? 1 : -1)).slice(0, size));
  }

  const stopConversation = watchAccessCopy<{ participantIds: string[] }>(
    doc(viewer.db, 'conversations', conversationId),
    {
      next(conversation) {
        for (const listeners of [people, writings])
          listeners.keep(conversation?.participantIds ?? []);
        if (conversation) emit();
        else observer.next(null);
      },
      error,
    },
  );

  function stop(): void {
    stopConversation();
    for (const listeners of [people, writings]) listeners.keep([]);
  }
  return stop;
}

function watchWritten(
  { db }: Viewer,
  { conversationId, authorId, size }: { conversationId: string; authorId: string; size: number },
  observer: Observer<Written | null>,
): Unsubscribe {
  let isConfirmed = false;
  return onSnapshot(
    query(
      collection(db, 'conversations', conversationId, 'messages'),
      where('authorId', '==', authorId),
      orderBy('createdAt', 'desc'),
      limit(size),
    ),
    { includeMetadataChanges: true },
    ({ docs, metadata }) => {
      // The SDK's cache may hold a message that has since been deleted.
      isConfirmed ||= !metadata.fromCache;
      if (!isConfirmed) return;
      observer.next(
        docs.map((message) => {
          const { text, attachments = [], createdAt, editedAt } = message.data() as StoredMessage;
          return {
            id: message.id,
            conversationId,
            text,
            attachments,
            createdAt: createdAt.toDate().toISOString(),
            editedAt: editedAt?.toDate().toISOString() ?? null,
          };
        }),
      );
    },
    (error) => {
      if (error.code === 'permission-denied') observer.next(null);
      else observer.error(error);
    },
  );
}
