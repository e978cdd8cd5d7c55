import type { Unsubscribe } from 'firebase/firestore';
import type { Api, FeedItem } from './contracts';
import { invalidField } from './errors';
import { fetchOnChange, onShunning } from './fetch-on-change';
import { keepVisiting, visitEveryMs } from './keep-visiting';
import { sizeOf, type Observer, type Viewer } from './listening';
import {
  typesOf,
  watchEntries,
  widened,
  widestWindow,
  type Entry,
  type FeedOptions,
} from './watch-entries';

export interface WatchFeedOptions<Type extends string = string> extends FeedOptions<Type> {
  /**
   * `full`, the default, keeps each post's counts and my like live, with four listeners a post.
   * `light` hears only of new and removed posts, with four in all.
   */
  mode?: 'full' | 'light';
}

export function isLight({ mode = 'full' }: WatchFeedOptions = {}): boolean {
  if (['full', 'light'].includes(mode)) return mode === 'light';
  throw invalidField('mode', 'must be "full" or "light"');
}

/** Follows which posts are at the top of my home feed, and loads them through the callable. */
export function watchFeedLightly(
  { api, ...viewer }: Viewer & { api: Api },
  observer: Observer<FeedItem[]>,
  options: FeedOptions = {},
): Unsubscribe {
  const size = sizeOf(options);
  const types = typesOf(options);
  let entries: Entry[] | undefined;
  let shown: FeedItem[] = [];
  let windowSize = size;
  let rewatch: (() => void) | undefined;
  /** How many posts have come in at the top. `size` stands for any other change. */
  let news = size;

  function listen(signal: Observer<unknown>): Unsubscribe[] {
    // Each listener starts with what there is. One fetch after the last of them covers all.
    const starting = new Set(['entries', 'blocked', 'muted']);
    const note = (source: string, count: number): void => {
      news += count;
      starting.delete(source);
      if (starting.size === 0 && news > 0) signal.next(undefined);
    };
    const { error } = signal;
    const next = (now: Entry[]): void => {
      const count = entries ? (newAtTop(entries, now, windowSize) ?? size) : size;
      entries = now;
      note('entries', count);
    };
    let stopEntries = watchEntries({ ...viewer, types }, windowSize, { next, error });
    rewatch = () => {
      stopEntries();
      stopEntries = watchEntries({ ...viewer, types }, windowSize, { next, error });
    };
    return [
      () => {
        rewatch = undefined;
        stopEntries();
      },
      ...onShunning(viewer, {
        next(circle) {
          note(circle, size);
        },
        error,
      }),
      keepVisiting(() => api.feeds.home({ types, limit: 1 }), error, visitEveryMs),
    ];
  }

  async function fetch(): Promise<FeedItem[]> {
    const count = news;
    news = 0;
    try {
      // One more than is new, to find where the two lists meet.
      const top = count + 1 < size ? (await api.feeds.home({ types, limit: count + 1 })).items : [];
      shown = joined(top, shown)?.slice(0, size) ?? (await fetchFull());
      coverShown();
      return shown;
    } catch (error) {
      news += count;
      throw error;
    }
  }

  /** Behind a run of hidden entries, a page can be short or even empty. */
  async function fetchFull(): Promise<FeedItem[]> {
    const byPost = new Map<string, FeedItem>();
    let cursor: string | undefined;
    for (let asked = 0; asked < widestWindow && byPost.size < size; asked += size) {
      const page = await api.feeds.home({ types, limit: size, ...(cursor && { cursor }) });
      for (const item of page.items) if (!byPost.has(item.post.id)) byPost.set(item.post.id, item);
      if (page.cursor === null) break;
      cursor = page.cursor;
    }
    return [...byPost.values()].slice(0, size);
  }

  /** The callable passes over hidden entries, and the window must reach as far to hear of a removal. */
  function coverShown(): void {
    // A post that a tag has brought has no entry.
    const last = shown.findLast(({ tag }) => !tag);
    if (!last || entries?.length !== windowSize || windowSize === widestWindow) return;
    if (entries.some((one) => isSame(last, one.postId, one.reposterId))) return;
    windowSize = widened(windowSize, size);
    rewatch?.();
  }
  return fetchOnChange(listen, fetch, observer);
}

/** How many entries were put on top of the others. `undefined` if anything else has happened. */
function newAtTop(before: Entry[], now: Entry[], size: number): number | undefined {
  const added = now.filter(({ key }) => !before.some((old) => old.key === key));
  const expected = [...added, ...before].slice(0, size);
  const isAsExpected =
    expected.length === now.length && now.every(({ key }, at) => key === expected[at]?.key);
  return isAsExpected ? added.length : undefined;
}

/** `undefined` if there may be a gap between them. */
function joined(top: FeedItem[], rest: FeedItem[]): FeedItem[] | undefined {
  const last = top.at(-1);
  const at = last ? rest.findIndex((one) => isSame(one, last.post.id, last.repostedBy?.id)) : -1;
  if (at < 0) return undefined;
  const ids = new Set(top.map(({ post }) => post.id));
  return [...top, ...rest.slice(at + 1).filter(({ post }) => !ids.has(post.id))];
}

function isSame({ post, repostedBy }: FeedItem, postId: string, reposterId?: string): boolean {
  return post.id === postId && repostedBy?.id === reposterId;
}
