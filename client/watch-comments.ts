// Rules can't filter comments by blocks. So the post's document says that they have changed, and the
// callable says what I may see of them.
import { doc, type Unsubscribe } from 'firebase/firestore';
import type { Api, Comment } from './contracts';
import { isHearthError } from './errors';
import { fetchOnChange, onShunning } from './fetch-on-change';
import {
  requireId,
  sizeOf,
  watchDocument,
  type Observer,
  type Viewer,
  type WatchOptions,
} from './listening';

export interface WatchCommentsOptions extends WatchOptions {
  /** Leaves out the people whom I have muted. */
  excludeMuted?: boolean;
}

interface StoredPost {
  counts: { comments: number };
  commentsChecksum?: number;
}

interface Totals {
  count: number;
  checksum: number;
}

/** Behind a run of hidden comments, a page can be short or even empty. */
const maxPages = 3;

/** Follows a post's newest comments and replies. Ends with `null` once the post is gone or hidden. */
export function watchComments(
  { api, ...viewer }: Viewer & { api: Api },
  postId: string,
  observer: Observer<Comment[] | null>,
  options: WatchCommentsOptions = {},
): Unsubscribe {
  requireId('postId', postId);
  const size = sizeOf(options);
  const input = { postId, sort: 'newest', excludeMuted: options.excludeMuted } as const;
  let heard: Totals | undefined;
  /** What `shown` is known to cover. */
  let covered: Totals | undefined;
  let shunnings = 0;
  let shown: Comment[] = [];

  function listen(signal: Observer<unknown>): Unsubscribe[] {
    // Each listener starts with what there is. One fetch after the last of them covers all.
    const starting = new Set(['post', 'blocked', 'muted']);
    const note = (source: string): void => {
      starting.delete(source);
      if (starting.size === 0) signal.next(undefined);
    };
    const { error } = signal;
    return [
      watchDocument<StoredPost>(doc(viewer.db, 'posts', postId), {
        next(post) {
          if (!post) {
            show(null);
            return;
          }
          const before = heard;
          heard = { count: post.counts.comments, checksum: post.commentsChecksum ?? 0 };
          if (heard.count !== before?.count || heard.checksum !== before.checksum) note('post');
        },
        error,
      }),
      ...onShunning(viewer, {
        next(circle) {
          shunnings++;
          covered = undefined;
          note(circle);
        },
        error,
      }),
    ];
  }

  async function fetch(): Promise<Comment[] | null> {
    const [totals, shunningsBefore] = [heard, shunnings];
    try {
      shown = (covered && totals && (await fetchAdded(covered, totals))) ?? (await fetchAll());
    } catch (error) {
      if (isHearthError(error, 'post-not-found')) return null;
      throw error;
    }
    if (shunnings === shunningsBefore) covered = totals;
    return shown;
  }

  /** `undefined` unless new comments at the top account for all that has changed. */
  async function fetchAdded(before: Totals, now: Totals): Promise<Comment[] | undefined> {
    const limit = now.count - before.count;
    if (limit < 1 || limit >= size) return undefined;
    const { items: added } = await api.comments.list({ ...input, limit });
    const sum = added.reduce((total, one) => total + checksumOf(one), 0);
    // A reply changes its parent's count as well.
    const changesParent = added.some(({ parentId }) => shown.some(({ id }) => id === parentId));
    if (sum !== now.checksum - before.checksum || changesParent) return undefined;
    const earlier = shown.filter(({ id }) => !added.some((one) => one.id === id));
    return [...added, ...earlier].slice(0, size);
  }

  async function fetchAll(): Promise<Comment[]> {
    const found: Comment[] = [];
    let cursor: string | null | undefined;
    for (let pages = 0; pages < maxPages && cursor !== null && found.length < size; pages++) {
      const page = await api.comments.list({ ...input, limit: size - found.length, cursor });
      found.push(...page.items);
      ({ cursor } = page);
    }
    return found;
  }

  function show(comments: Comment[] | null): void {
    if (!comments) stop();
    observer.next(comments);
  }
  const stop = fetchOnChange(listen, fetch, { next: show, error: observer.error });
  return stop;
}

/** As the server's features/comments/effects.ts adds it to the post. */
function checksumOf({ createdAt, editedAt }: Comment): number {
  return 1 + (Date.parse(editedAt ?? createdAt) % 1_000_003);
}
