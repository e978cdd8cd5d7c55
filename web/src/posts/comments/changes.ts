// The listener has only the newest comments, in one flat list. It tells the threads when to ask again.
import type { Comment, Post } from 'hearth/client';
import type { Shown } from 'hearth/react';
import { createContext, useEffect, useRef } from 'react';

/** Differs whenever a comment is added, edited or removed. `undefined` until the listener answers. */
type Revision = string | undefined;

export const RevisionContext = createContext<Revision>(undefined);

export function revisionOf(post: Post, newest: Shown<Comment>[] | null | undefined): Revision {
  if (!newest) return undefined;
  const stored = newest.filter(({ pending }) => !pending);
  return [
    post.counts.comments,
    ...stored.map(({ id, editedAt }) => `${id}${editedAt ?? ''}`),
  ].join();
}

interface Query {
  isEnabled: boolean;
  isFetching: boolean;
  refetch: () => unknown;
}

export function useRefetchAt(revision: Revision, { isEnabled, isFetching, refetch }: Query): void {
  const seen = useRef(revision);
  useEffect(() => {
    // The answer that is on its way may be older than the change.
    if (isFetching) return;
    if (isEnabled && revision !== seen.current) refetch();
    seen.current = revision;
  }, [revision, isEnabled, isFetching, refetch]);
}
