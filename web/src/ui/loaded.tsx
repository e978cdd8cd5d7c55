// The loading, empty and error states that every screen shares.
import { isHearthError } from 'hearth/client';
import type { ReactNode } from 'react';
import { Empty, Failure, Loading } from './states';

/** What a screen waits for: a query or a listener. */
interface Source<Value> {
  data: Value | undefined;
  error: Error | null;
  refetch: () => unknown;
}

export interface Pages<Item> extends Source<Item[]> {
  hasNextPage: boolean;
  isFetchingNextPage: boolean;
  fetchNextPage: () => unknown;
}

interface LoadedProps<Value> {
  from: Source<Value>;
  children: (value: Value) => ReactNode;
}

export function Loaded<Value>({ from, children }: LoadedProps<Value>): ReactNode {
  const { data, error, refetch } = from;
  // What is loaded outlasts a lost connection, but not the answer that it is gone or forbidden.
  const isShown = data !== undefined && (!error || isPassing(error));
  return (
    <>
      {isShown && children(data)}
      {!isShown && !error && <Loading />}
      <Failure error={error} onRetry={refetch} />
    </>
  );
}

/** Whether trying again may help. */
export function isPassing(error: Error): boolean {
  return isHearthError(
    error,
    'no-answer',
    'rate-limited',
    'contention',
    'index-not-ready',
    'internal',
  );
}

/** For a list that is left out while it is empty: whether it has items, or an error, to show. */
export function hasAny({ data, error, hasNextPage }: Pages<unknown>): boolean {
  return error !== null || hasNextPage || Boolean(data?.length);
}

interface PagedProps<Item> {
  from: Pages<Item>;
  empty: ReactNode;
  className?: string;
  children: (item: Item) => ReactNode;
}

export function Paged<Item>({
  from,
  empty,
  className = 'stack',
  children,
}: PagedProps<Item>): ReactNode {
  return (
    <Loaded from={from}>
      {(items) => (
        <>
          {items.length > 0 && <div className={className}>{items.map(children)}</div>}
          {/* A page can be empty before the end. */}
          {items.length === 0 && !from.hasNextPage && <Empty>{empty}</Empty>}
          {from.hasNextPage && (
            <button type="button" className="more" onClick={() => from.fetchNextPage()}>
              {from.isFetchingNextPage ? 'Loading…' : 'Show more'}
            </button>
          )}
        </>
      )}
    </Loaded>
  );
}
