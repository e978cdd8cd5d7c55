import type { SkipToken } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import type { InputOf, Shown } from './operation';
import { read } from './optimistic/copies';
import type { Live } from './use-live';
import { useHearthPages, type ItemOf, type PagedOperation } from './use-query';

export interface LivePages<Item> {
  data: Item[] | undefined;
  error: Error | null;
  refetch: () => void;
  hasNextPage: boolean;
  isFetchingNextPage: boolean;
  fetchNextPage: () => Promise<void>;
}

const usualLimit = 20;

/** A feed shows a post once, whoever reposted it. */
const identify = (item: unknown): unknown => read(item, 'id') ?? read(item, 'post.id');

/**
 * Continues a listener's newest items with the pages of the operation that lists the same. It calls
 * nothing until `fetchNextPage`. Give both the same `limit`.
 */
export function useOlderPages<Op extends PagedOperation>(
  live: Pick<Live<Shown<ItemOf<Op>>[] | null>, 'data' | 'error' | 'refetch'>,
  operation: Op,
  ...[input]: undefined extends InputOf<Op>
    ? [input?: InputOf<Op> | SkipToken]
    : [input: InputOf<Op> | SkipToken]
): LivePages<Shown<ItemOf<Op>>> {
  const pages = useHearthPages<PagedOperation>(operation, input as never, {
    enabled: ({ state }) => state.data !== undefined,
  });
  const { data: head } = live;
  const { data: loaded, refetch } = pages;
  const { items, gapAfter } = useMemo(() => join(head, loaded), [head, loaded]);

  // So much has come in that the head no longer reaches the pages.
  useEffect(() => {
    if (gapAfter !== undefined) void refetch({ cancelRefetch: false });
  }, [gapAfter, refetch]);

  const limit = (read(input, 'limit') as number | undefined) ?? usualLimit;
  return {
    data: items as Shown<ItemOf<Op>>[] | undefined,
    error: live.error ?? pages.error,
    refetch() {
      live.refetch();
      if (loaded ?? pages.error) void refetch();
    },
    hasNextPage: Boolean(head) && (loaded ? pages.hasNextPage : (head?.length ?? 0) >= limit),
    isFetchingNextPage: pages.isFetchingNextPage || pages.isLoading,
    async fetchNextPage() {
      const { hasNextPage } = await pages.fetchNextPage();
      // A listener has no cursor, so the first page only repeats the head.
      if (!loaded && hasNextPage) await pages.fetchNextPage();
    },
  };
}

/** Where the two overlap the head is right: it knows what has gone since the pages were loaded. */
function join(
  head: unknown[] | null | undefined,
  loaded: unknown[] | undefined,
): { items: unknown[] | undefined; gapAfter?: unknown } {
  if (head === null) return { items: [] };
  if (!head?.length || !loaded?.length) return { items: head };
  const lastId = identify(head.at(-1));
  const meetAt = loaded.findIndex((item) => identify(item) === lastId);
  const seen = new Set(head.map(identify));
  const older = loaded
    .slice(meetAt + 1)
    .filter((item) => !seen.has(identify(item)) && seen.add(identify(item)));
  return { items: [...head, ...older], gapAfter: meetAt < 0 ? lastId : undefined };
}
