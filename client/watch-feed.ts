import type { Unsubscribe } from 'firebase/firestore';
import type { FeedItem, Post } from './contracts';
import { invalidField, isHearthError } from './errors';
import { watchEntries } from './watch-entries';
import { watchPost, type Observer, type Viewer } from './watch-post';

/** The server stops delivering to a reader whom it has not seen for weeks. */
const visitEveryMs = 12 * 60 * 60 * 1000;
const visitAgainMs = 60_000;

export interface FeedOptions {
  /** How many of the newest posts to follow: 20 by default, 100 at most. */
  limit?: number;
}

interface Slot {
  /** `undefined` while it loads; `null` once it is deleted or hidden. */
  post?: Post | null;
  stop: Unsubscribe;
}

/**
 * Follows the top of my home feed. Each post has its own listener, so counts move, and a deleted
 * post goes without waiting for its entry to be removed.
 */
export function watchFeed(
  { visit, ...viewer }: Viewer & { visit: () => Promise<unknown> },
  observer: Observer<FeedItem[]>,
  options: FeedOptions = {},
): Unsubscribe {
  const size = options.limit ?? 20;
  if (!Number.isInteger(size) || size < 1 || size > 100) {
    throw invalidField('limit', 'must be a whole number from 1 to 100');
  }
  let slots = new Map<string, Slot>();

  const emit = (): void => {
    const posts = [...slots.values()].map(({ post }) => post);
    if (posts.includes(undefined)) return;
    observer.next(posts.flatMap((post) => (post ? [{ post }] : [])));
  };
  const fail = (error: Error): void => {
    stop();
    observer.error(error);
  };
  const open = (postId: string): Slot => {
    const next = (post: Post | null): void => {
      slot.post = post;
      emit();
    };
    const slot: Slot = { stop: keepWatchingPost(viewer, postId, { next, error: fail }) };
    return slot;
  };

  const stopEntries = watchEntries(viewer, size, {
    next(postIds) {
      const previous = slots;
      slots = new Map(postIds.map((id) => [id, previous.get(id) ?? open(id)]));
      for (const [id, slot] of previous) if (!slots.has(id)) slot.stop();
      emit();
    },
    error: fail,
  });
  const stopVisiting = keepVisiting(visit, fail);

  function stop(): void {
    stopEntries();
    stopVisiting();
    for (const slot of slots.values()) slot.stop();
  }
  return stop;
}

/** Listeners outlast a lost connection, so a visit that got no answer is made again later. */
function keepVisiting(visit: () => Promise<unknown>, fail: (error: Error) => void): Unsubscribe {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isStopped = false;

  const visitAfter = (ms: number): void => {
    if (!isStopped) timer = setTimeout(() => void visit().then(onDone, onError), ms);
  };
  function onDone(): void {
    visitAfter(visitEveryMs);
  }
  function onError(error: Error): void {
    if (isHearthError(error, 'no-answer')) visitAfter(visitAgainMs);
    else if (!isStopped) fail(error);
  }

  visitAfter(0);
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}

/**
 * A hidden post's entry normally goes within seconds. If the post is shown again before that, the
 * entry never changes, and only looking again brings the post back.
 */
function keepWatchingPost(
  viewer: Viewer,
  postId: string,
  observer: Observer<Post | null>,
): Unsubscribe {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let misses = 0;

  const next = (post: Post | null): void => {
    if (post) misses = 0;
    else timer = setTimeout(lookAgain, Math.min(60_000, 1000 * 2 ** misses++));
    if (misses <= 1) observer.next(post);
  };
  const watch = (): Unsubscribe => watchPost(viewer, postId, { ...observer, next });
  let stopWatching = watch();

  function lookAgain(): void {
    stopWatching = watch();
  }
  return () => {
    clearTimeout(timer);
    stopWatching();
  };
}
