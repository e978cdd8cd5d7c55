import { collection, doc, limit, onSnapshot, query, type Unsubscribe } from 'firebase/firestore';
import type { Api, FeedItem, Person, Post } from './contracts';
import { keepVisiting } from './keep-visiting';
import { keepWatching, Listeners, sizeOf, watchPerson } from './listening';
import type { Observer, Viewer } from './listening';
import {
  typesOf,
  watchEntries,
  widened,
  widestWindow,
  type Entry,
  type FeedOptions,
} from './watch-entries';
import { watchPost } from './watch-post';

/**
 * Follows the top of my home feed. Each post has its own listener, so counts move, and a deleted
 * post goes without waiting for its entry to be removed.
 */
export function watchFeed(
  { api, ...viewer }: Viewer & { api: Api },
  observer: Observer<FeedItem[]>,
  options: FeedOptions = {},
): Unsubscribe {
  const size = sizeOf(options);
  const types = typesOf(options);
  let entries: Entry[] | undefined;
  let windowSize = size;
  let isStopped = false;

  const error = (cause: Error): void => {
    stop();
    observer.error(cause);
  };
  const posts = new Listeners<Post | null>(
    (postId, show) =>
      keepWatching((next) => watchPost({ ...viewer, api }, postId, { next, error }), show),
    emit,
  );
  const reposters = new Listeners<Person | null>(
    (userId, show) => keepWatching((next) => watchReposter(viewer, userId, { next, error }), show),
    emit,
  );
  const mutes = new Listeners<boolean>(
    (userId, next) => watchMute(viewer, userId, { next, error }),
    emit,
  );

  function emit(): void {
    const [postsById, repostersById, muted] = [posts.values, reposters.values, mutes.values];
    if (!entries || !postsById || !repostersById || !muted) return;
    const items = new Map<string, FeedItem>();
    for (const { postId, authorId, reposterId } of entries) {
      const post = postsById.get(postId);
      const repostedBy = reposterId === undefined ? null : repostersById.get(reposterId);
      if (!post || items.has(postId) || (reposterId !== undefined && !repostedBy)) continue;
      const quotesMuted =
        post.quote && authorId !== viewer.userId && muted.get(post.quote.author.id);
      if (!muted.get(authorId) && !quotesMuted)
        items.set(postId, { post, repostedBy: repostedBy ?? null, tag: null });
    }
    observer.next([...items.values()].slice(0, size));
    if (items.size < size && entries.length === windowSize && windowSize < widestWindow) widen();
  }

  /** Hidden and repeated posts take places in the window, so it grows until the page is full. */
  function widen(): void {
    if (isStopped) return;
    windowSize = widened(windowSize, size);
    stopEntries();
    stopEntries = watchEntries({ ...viewer, types }, windowSize, onEntries);
  }

  const onEntries: Observer<Entry[]> = {
    next(now) {
      entries = now;
      const reposts = now.filter(({ reposterId }) => reposterId !== undefined);
      posts.keep(now.map(({ postId }) => postId));
      reposters.keep(reposts.flatMap(({ reposterId }) => reposterId ?? []));
      mutes.keep(
        [...reposts, ...now.flatMap(({ quoted }) => quoted ?? [])].map(({ authorId }) => authorId),
      );
      emit();
    },
    error,
  };
  let stopEntries = watchEntries({ ...viewer, types }, windowSize, onEntries);
  const stopVisiting = keepVisiting(() => api.feeds.home({ limit: 1, types }), error);

  function stop(): void {
    isStopped = true;
    stopEntries();
    stopVisiting();
    for (const listeners of [posts, reposters, mutes]) listeners.keep([]);
  }
  return stop;
}

/**
 * Gives `null` if I don't follow them any more, though their entries may still be in my feed. The
 * rules of their outbox say so.
 */
function watchReposter(
  viewer: Viewer,
  theirId: string,
  observer: Observer<Person | null>,
): Unsubscribe {
  if (theirId === viewer.userId) return watchPerson(viewer, theirId, observer);
  let stop = onSnapshot(
    query(collection(viewer.db, 'users', theirId, 'outbox'), limit(1)),
    { includeMetadataChanges: true },
    ({ metadata }) => {
      if (metadata.fromCache) return;
      stop();
      stop = watchPerson(viewer, theirId, observer);
    },
    (error) => {
      if (error.code === 'permission-denied') observer.next(null);
      else observer.error(error);
    },
  );
  return () => {
    stop();
  };
}

/** A mute removes someone's own entries, but not other people's reposts and quotes of them. */
function watchMute(
  { db, userId }: Viewer,
  theirId: string,
  observer: Observer<boolean>,
): Unsubscribe {
  return onSnapshot(
    doc(db, 'users', userId, 'circles', 'muted', 'people', theirId),
    (snapshot) => {
      observer.next(snapshot.exists());
    },
    observer.error,
  );
}
