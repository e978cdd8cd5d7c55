import { doc, onSnapshot, type Timestamp, type Unsubscribe } from 'firebase/firestore';
import type { Api } from '../functions/src/api/contract';
import type { LikeKind, Poll, Post, QuotedPost } from './contracts';
import { requireId, unlessOff, watchDocument, type Observer, type Viewer } from './listening';
import { watchSpans } from './post-spans';
import { watchReferences, type StoredReferences } from './visible-references';

type StoredPost = Omit<
  QuotedPost,
  | 'id'
  | 'type'
  | 'data'
  | 'warning'
  | 'replies'
  | 'about'
  | 'spans'
  | 'draft'
  | 'publishAt'
  | 'publishFailure'
  | 'hidden'
  | 'held'
  | 'pinned'
  | 'viewer'
  | 'poll'
  | 'createdAt'
  | 'editedAt'
> &
  Partial<Pick<QuotedPost, 'type' | 'data' | 'warning' | 'replies'>> & {
    about?: StoredReferences;
    spanNote?: string | null;
    poll: Omit<Poll, 'totals' | 'voters'> | null;
    pollTotals: Record<string, number>;
    hiddenFrom: string | null;
    held?: boolean;
    pinnedIn?: string | null;
    createdAt: Timestamp;
    editedAt: Timestamp | null;
  };

/** Follows a post, my marks on it and its quote. Ends with `null` once it is deleted or hidden. */
export function watchPost(
  viewer: Viewer & { api: Api },
  postId: string,
  observer: Observer<Post | null>,
): Unsubscribe {
  requireId('postId', postId);
  let post: QuotedPost | undefined;
  let quote: QuotedPost | null | undefined;
  let stopQuote: Unsubscribe | undefined;

  const emit = (): void => {
    if (post && (post.quoteOf === null || quote !== undefined)) {
      observer.next({ ...post, quote: quote ?? null });
    }
  };
  const error = (cause: Error): void => {
    stop();
    observer.error(cause);
  };
  const showQuote = (now: QuotedPost | null): void => {
    quote = now;
    emit();
  };
  const stopPost = watchAlone(viewer, postId, {
    next(now) {
      if (!now) {
        stop();
        observer.next(null);
        return;
      }
      post = now;
      if (now.quoteOf) stopQuote ??= watchAlone(viewer, now.quoteOf, { next: showQuote, error });
      emit();
    },
    error,
  });

  function stop(): void {
    stopPost();
    stopQuote?.();
  }
  return stop;
}

function watchAlone(
  viewer: Viewer & { api: Api },
  postId: string,
  observer: Observer<QuotedPost | null>,
): Unsubscribe {
  const { db, userId } = viewer;
  let stored: StoredPost | undefined;
  const marks = new Map<string, { kind?: LikeKind } | undefined>();
  const markNames = ['likes', 'reposts', 'bookmarks'];

  const emit = (): void => {
    const about = references.visible();
    const spans = stored && spanWatch.spansOf(stored);
    if (!stored || !about || !spans || marks.size < markNames.length) return;
    observer.next(
      toPost(
        postId,
        stored,
        { about, spans },
        {
          like: marks.get('likes')?.kind ?? null,
          reposted: marks.get('reposts') !== undefined,
          bookmarked: marks.get('bookmarks') !== undefined,
        },
      ),
    );
  };
  const error = (cause: Error): void => {
    stop();
    observer.error(cause);
  };

  const references = watchReferences(viewer, postId, { next: emit, error });
  const spanWatch = watchSpans(viewer.api, postId, { next: emit, error });
  const stops = [
    references.stop,
    spanWatch.stop,
    watchDocument<StoredPost>(doc(db, 'posts', postId), {
      next(now) {
        stored = now ?? undefined;
        if (now) {
          references.update(now);
          emit();
        } else {
          stop();
          observer.next(null);
        }
      },
      error,
    }),
    ...markNames.map((name) => {
      const next = (mark: { kind?: LikeKind } | undefined): void => {
        marks.set(name, mark);
        emit();
      };
      return onSnapshot(
        doc(db, 'posts', postId, name, userId),
        (snapshot) => {
          next(snapshot.data());
        },
        unlessOff({ next, error }),
      );
    }),
  ];

  function stop(): void {
    for (const stopOne of stops) stopOne();
  }
  return stop;
}

function toPost(
  id: string,
  stored: StoredPost,
  { about, spans }: Pick<Post, 'about' | 'spans'>,
  viewer: Post['viewer'],
): QuotedPost {
  const { author, text, visibility, attachments, tags, mentions, links, quoteOf, version } = stored;
  const { poll, pollTotals } = stored;
  // The document may hold an app's own counters too, which `posts.get` leaves out.
  const { likes, comments, reposts, quotes } = stored.counts;
  return {
    id,
    author,
    text,
    warning: stored.warning ?? null,
    type: stored.type ?? null,
    data: stored.data ?? null,
    visibility,
    replies: stored.replies ?? 'everyone',
    attachments,
    tags,
    mentions,
    links,
    spans,
    about,
    location: stored.location,
    quoteOf,
    group: stored.group,
    poll: poll && {
      ...poll,
      totals: poll.options.map((_, at) => pollTotals[at] ?? 0),
      voters: pollTotals.voters ?? 0,
    },
    counts: { likes, comments, reposts, quotes },
    likesByKind: stored.likesByKind,
    draft: false,
    publishAt: null,
    publishFailure: null,
    hidden: stored.hiddenFrom !== null,
    held: stored.hiddenFrom !== null && stored.held === true,
    pinned: Boolean(stored.pinnedIn),
    viewer,
    version,
    createdAt: stored.createdAt.toDate().toISOString(),
    editedAt: stored.editedAt?.toDate().toISOString() ?? null,
  };
}
