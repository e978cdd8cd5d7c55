import {
  Bytes,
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
import type { Message, Person, QuotedMessage } from './contracts';
import {
  keepWatching,
  Listeners,
  requireId,
  sizeOf,
  watchAccessCopy,
  watchDocument,
  watchPerson,
} from './listening';
import type { Observer, Viewer, WatchOptions } from './listening';

interface StoredMessage {
  authorId: string;
  text: string;
  attachments?: Message['attachments'];
  replyToId?: string;
  reactions?: Record<string, number>;
  createdAt: Timestamp;
  editedAt: Timestamp | null;
}

/** What a message's own document tells. */
type Written = Omit<Message, 'author' | 'replyTo' | 'viewer'> & { authorId: string };

export interface Writer {
  conversationId: string;
  authorId: string;
  size: number;
}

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
  const writings = new Listeners<Written[] | null>(
    (authorId, show) =>
      keepWatching(
        (next) => watchWritten(viewer, { conversationId, authorId, size }, { next, error }),
        show,
      ),
    emit,
  );
  // Only for quotes that are older than all that is loaded, and for messages that have reactions.
  const quotes = new Listeners<Written | null>(
    (id, show) =>
      keepWatching((next) => watchOne(viewer, { conversationId, id }, { next, error }), show),
    emit,
  );
  const myReactions = new Listeners<string | null>(
    (id, next) => watchMyReaction(viewer, { conversationId, id }, { next, error }),
    emit,
  );

  function emit(): void {
    const [authors, written] = [people.values, writings.values];
    if (!authors || !written) return;
    const all = [...written.values()].flatMap((some) => some ?? []);
    const loaded = new Map(all.map((message) => [message.id, message]));
    // The server keeps a conversation's messages at least a millisecond apart.
    const newest = all
      .filter(({ authorId }) => authors.get(authorId))
      .sort((a, b) => (a.createdAt < b.createdAt ? 1 : -1))
      .slice(0, size);

    quotes.keep(newest.flatMap(({ replyToId: id }) => (id && !loaded.has(id) ? [id] : [])));
    myReactions.keep(newest.filter(({ reactions }) => reactions.length > 0).map(({ id }) => id));
    const [quoted, mine] = [quotes.values, myReactions.values];
    if (!quoted || !mine) return;

    const wordsOf = (message: Written | null | undefined): QuotedMessage | null => {
      const author = message && authors.get(message.authorId);
      if (!message || !author) return null;
      const { id, text, attachments, createdAt, editedAt } = message;
      return { id, conversationId, author, text, attachments, createdAt, editedAt };
    };
    observer.next(
      newest.flatMap((message) => {
        const { id, replyToId, reactions } = message;
        const words = wordsOf(message);
        const replyTo = replyToId ? wordsOf(loaded.get(replyToId) ?? quoted.get(replyToId)) : null;
        const own = { reaction: mine.get(id) ?? null };
        return words ? [{ ...words, replyToId, replyTo, reactions, viewer: own }] : [];
      }),
    );
  }

  const stopConversation = watchAccessCopy<{ participantIds: string[] }>(
    doc(viewer.db, 'conversations', conversationId),
    {
      next(conversation) {
        for (const listeners of [people, writings])
          listeners.keep(conversation?.participantIds ?? []);
        if (conversation) emit();
        else {
          stop();
          observer.next(null);
        }
      },
      error,
    },
  );

  function stop(): void {
    stopConversation();
    for (const listeners of [people, writings, quotes, myReactions]) listeners.keep([]);
  }
  return stop;
}

export function watchWritten(
  { db }: Viewer,
  { conversationId, authorId, size }: Writer,
  observer: Observer<Written[] | null>,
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
        docs.map((one) => fromStored({ conversationId, id: one.id }, one.data() as StoredMessage)),
      );
    },
    (error) => {
      if (error.code === 'permission-denied') observer.next(null);
      else observer.error(error);
    },
  );
}

type Ids = Pick<Message, 'conversationId' | 'id'>;

function watchOne({ db }: Viewer, ids: Ids, observer: Observer<Written | null>): Unsubscribe {
  return watchDocument<StoredMessage>(
    doc(db, 'conversations', ids.conversationId, 'messages', ids.id),
    {
      next(stored) {
        observer.next(stored && fromStored(ids, stored));
      },
      error: observer.error,
    },
  );
}

function watchMyReaction(
  { db, userId }: Viewer,
  { conversationId, id }: Ids,
  observer: Observer<string | null>,
): Unsubscribe {
  return onSnapshot(
    query(
      collection(db, 'conversations', conversationId, 'messageReactions'),
      where('messageId', '==', id),
      where('userId', '==', userId),
      limit(1),
    ),
    ({ docs: [mine] }) => {
      observer.next((mine?.get('emoji') as string | undefined) ?? null);
    },
    (error) => {
      if (error.code === 'permission-denied') observer.next(null);
      else observer.error(error);
    },
  );
}

function fromStored(ids: Ids, stored: StoredMessage): Written {
  const { authorId, text, attachments = [], replyToId = null, reactions = {} } = stored;
  return {
    ...ids,
    authorId,
    text,
    attachments,
    replyToId,
    reactions: Object.entries(reactions)
      .map(([key, count]) => ({ emoji: emojiInKey(key), count }))
      .sort((a, b) => b.count - a.count || (a.emoji < b.emoji ? -1 : 1)),
    createdAt: stored.createdAt.toDate().toISOString(),
    editedAt: stored.editedAt?.toDate().toISOString() ?? null,
  };
}

/** A key is `k` and the emoji's UTF-8 in base64url. React Native may lack `TextDecoder`. */
function emojiInKey(key: string): string {
  const bytes = Bytes.fromBase64String(key.slice(1).replaceAll('-', '+').replaceAll('_', '/'));
  const escapes = Array.from(bytes.toUint8Array(), (byte) => `%${byte.toString(16)}`);
  return decodeURIComponent(escapes.join(''));
}
