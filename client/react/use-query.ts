import {
  replaceEqualDeep,
  skipToken,
  useInfiniteQuery,
  useQuery,
  type InfiniteData,
  type SkipToken,
  type UseInfiniteQueryResult,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useEffect, useMemo, useSyncExternalStore } from 'react';
import type { Page } from '../contracts';
import { nameOf, type InputOf, type Operation, type ResultOf, type Shown } from './operation';
import { loadedOf, markLoaded, read, type Node } from './optimistic/copies';
import { useProvided } from './provider';
import type { Store } from './store';

type Managed = 'queryKey' | 'queryFn' | 'select' | 'structuralSharing';

/** TanStack's options. `select` gets the result with the user's changes in it. */
export type HearthQueryOptions<Result, Data = Shown<Result>> = Omit<
  UseQueryOptions<Result>,
  Managed
> & {
  select?: (result: Shown<Result>) => Data;
};

export type HearthPagesOptions<Item> = Omit<
  UseQueryOptions<InfiniteData<Page<Item>>>,
  Managed | 'persister'
>;

export type PagedOperation = (input: never) => Promise<Page<unknown>>;
export type ItemOf<Op extends PagedOperation> = ResultOf<Op>['items'][number];

/** The input may be left out where the operation's may. */
type Arguments<Op extends Operation, Options> =
  undefined extends InputOf<Op>
    ? [input?: InputOf<Op> | SkipToken, options?: Options]
    : [input: InputOf<Op> | SkipToken, options?: Options];

/** Loading several pages again is billed by the item, so going back to them doesn't. */
const severalPagesFreshMs = 5 * 60_000;

export const isLong = (data: unknown): boolean => read(data, 'pages.1') !== undefined;

export function useHearthQuery<Op extends Operation, Data = Shown<ResultOf<Op>>>(
  operation: Op,
  ...[input, options]: Arguments<Op, HearthQueryOptions<ResultOf<Op>, Data>>
): UseQueryResult<Data> {
  const { store, isReady } = useProvided();
  const name = nameOf(operation);
  const asked = useInput(input);
  const show = useShow(store);
  const selectOwn = options?.select as ((shown: unknown) => unknown) | undefined;
  const select = useMemo(
    () => (value: unknown) => {
      const shown = show({ name, input: asked, value });
      return selectOwn ? selectOwn(shown) : shown;
    },
    [show, name, asked, selectOwn],
  );
  const result = useQuery({
    ...withDefaults(store, options),
    queryKey: store.keyOf(name, asked, input === skipToken ? 'skipped' : 'one'),
    queryFn: isReady && input !== skipToken ? () => load(store, operation, asked) : skipToken,
    select,
  });
  return useResult(store, result) as UseQueryResult<Data>;
}

/** `data` is the items of all the pages that are loaded. */
export function useHearthPages<Op extends PagedOperation>(
  operation: Op,
  ...[input, options]: Arguments<Op, HearthPagesOptions<ItemOf<Op>>>
): UseInfiniteQueryResult<Shown<ItemOf<Op>>[]> {
  const { store, isReady } = useProvided();
  const name = nameOf(operation);
  const asked = useInput(input);
  const show = useShow(store);
  const select = useMemo(
    () =>
      ({ pages }: InfiniteData<Page<unknown>>) =>
        show({ name, input: asked, value: pages.flatMap(({ items }) => items) }, pages[0]),
    [show, name, asked],
  );
  const result = useInfiniteQuery({
    staleTime: ({ state }) => (isLong(state.data) ? severalPagesFreshMs : 0),
    ...withDefaults(store, options),
    queryKey: store.keyOf(name, asked, input === skipToken ? 'skipped' : 'pages'),
    queryFn:
      isReady && input !== skipToken
        ? ({ pageParam }) =>
            load(store, operation, { ...asked, cursor: pageParam }) as Promise<Page<unknown>>
        : skipToken,
    initialPageParam: asked.cursor,
    getNextPageParam: ({ cursor }: Page<unknown>): unknown => cursor,
    select,
  });
  return useResult(store, result) as UseInfiniteQueryResult<Shown<ItemOf<Op>>[]>;
}

/** The same object for as long as it says the same. */
function useInput(input: unknown): Node {
  const given = input === skipToken ? {} : (input ?? {});
  const text = JSON.stringify(given);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- Parsing the text would hide a NaN or a Date from the client's checks.
  return useMemo(() => given as Node, [text]);
}

/** A new function after each of the user's changes, so that TanStack selects again. */
export function useShow(store: Store): Store['changes']['show'] {
  const version = useSyncExternalStore(store.subscribe, store.getVersion, store.getVersion);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- See above.
  return useMemo(() => store.changes.show.bind(store.changes), [store, version]);
}

function useResult(store: Store, result: { dataUpdatedAt: number; error: unknown }): object {
  useEffect(() => {
    store.changes.noticeCounts();
  }, [store, result.dataUpdatedAt]);
  // TanStack keeps the data after an error. That is wrong for what is gone, or no longer mine to see.
  const code = read(result.error, 'code');
  return code === 'not-found' || code === 'permission-denied'
    ? { ...result, data: undefined }
    : result;
}

export async function load(store: Store, operation: Operation, input: Node): Promise<unknown> {
  store.requireCurrent();
  const at = Date.now();
  const result = await operation(input as never);
  store.requireCurrent();
  markLoaded(result, { at, coversUntil: at });
  return result;
}

function withDefaults({ queries }: Store, options: object | undefined): object {
  return {
    // The client retries by itself, and says when it gets no answer.
    retry: false,
    networkMode: 'always',
    ...queries.getDefaultOptions().queries,
    ...options,
    // A loaded copy must keep its identity, by which its age is known.
    structuralSharing: (before: unknown, now: unknown) =>
      loadedOf(read(now, 'pages.0') ?? now).at > 0 ? now : replaceEqualDeep(before, now),
  };
}
