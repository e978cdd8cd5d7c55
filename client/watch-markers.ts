import { doc, onSnapshot, type Timestamp, type Unsubscribe } from 'firebase/firestore';
import type { Observer, Viewer } from './listening';
import { watchEachMember } from './watch-members';

export interface ReadMarker {
  userId: string;
  readAt: string;
}

/** Follows how far a conversation's members have read. Ends with `null` once it is closed to me. */
export function watchReadMarkers(
  viewer: Viewer,
  conversationId: string,
  observer: Observer<ReadMarker[] | null>,
): Unsubscribe {
  return watchEachMember<Timestamp>(
    viewer,
    conversationId,
    (userId, { next, error }) =>
      onSnapshot(
        doc(viewer.db, 'conversations', conversationId, 'markers', userId),
        (marker) => {
          next((marker.get('readAt') as Timestamp | undefined) ?? null);
        },
        (cause) => {
          // One of us blocks the other.
          if (cause.code === 'permission-denied') next(null);
          else error(cause);
        },
      ),
    {
      next(times) {
        observer.next(
          times?.map(([userId, time]) => ({ userId, readAt: time.toDate().toISOString() })) ?? null,
        );
      },
      error: observer.error,
    },
  );
}
