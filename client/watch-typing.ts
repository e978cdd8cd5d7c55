import { doc, onSnapshot, type Timestamp, type Unsubscribe } from 'firebase/firestore';
import { sizeOf, unlessOff, type Observer, type Viewer, type WatchOptions } from './listening';
import { watchEachMember } from './watch-members';
import { watchWritten, type Writer } from './watch-messages';

interface StoredTypist {
  after: Timestamp;
  typedAt: Timestamp;
  expiresAt: Timestamp;
}

/**
 * Follows the ids of the other members who are typing. Ends with `null` once the conversation is
 * closed to me. With the `limit` of an open `watchMessages`, the two share their queries of messages.
 */
export function watchTyping(
  viewer: Viewer,
  conversationId: string,
  observer: Observer<string[] | null>,
  options: WatchOptions = {},
): Unsubscribe {
  const size = sizeOf(options);
  let shown: string | undefined;
  return watchEachMember<true>(
    viewer,
    conversationId,
    (authorId, one) => watchTypist(viewer, { conversationId, authorId, size }, one),
    {
      next(typists) {
        const userIds = typists?.map(([userId]) => userId);
        const key = JSON.stringify(userIds ?? null);
        if (key !== shown) observer.next(userIds ?? null);
        shown = key;
      },
      error: observer.error,
    },
  );
}

/** `true` from their call until it expires, they end it, or a message of theirs arrives. */
function watchTypist(viewer: Viewer, writer: Writer, observer: Observer<true | null>): Unsubscribe {
  const { conversationId, authorId } = writer;
  let isLive = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopMessages: Unsubscribe | undefined;

  function forget(): void {
    clearTimeout(timer);
    stopMessages?.();
  }
  function end(): void {
    forget();
    observer.next(null);
  }
  function begin({ after }: StoredTypist, leftMs: number): void {
    // The new listener first, so that the SDK keeps the query and bills nothing anew.
    const stopNew = watchWritten(viewer, writer, {
      next(written) {
        const hasSent = written?.some(({ createdAt }) => Date.parse(createdAt) > after.toMillis());
        if (written && !hasSent) observer.next(true);
        else end();
      },
      error: observer.error,
    });
    forget();
    stopMessages = stopNew;
    timer = setTimeout(end, leftMs);
  }

  const stopTypist = onSnapshot(
    doc(viewer.db, 'conversations', conversationId, 'typists', authorId),
    { includeMetadataChanges: true },
    (snapshot) => {
      const isJustWritten = isLive;
      isLive = !snapshot.metadata.fromCache;
      if (!isLive) return;
      const typist = snapshot.data() as StoredTypist | undefined;
      const leftMs = typist && authorId !== viewer.userId ? timeLeft(typist, isJustWritten) : 0;
      if (typist && leftMs > 0) begin(typist, leftMs);
      else end();
    },
    // Denied if one of us blocks the other.
    unlessOff({ next: end, error: observer.error }),
  );
  return () => {
    stopTypist();
    forget();
  };
}

/** This device's clock may be wrong, so it is asked only about what was written while we were away. */
function timeLeft({ typedAt, expiresAt }: StoredTypist, isJustWritten: boolean): number {
  const wholeMs = expiresAt.toMillis() - typedAt.toMillis();
  return isJustWritten ? wholeMs : Math.min(wholeMs, expiresAt.toMillis() - Date.now());
}
