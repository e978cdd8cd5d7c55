import {
  useMutation,
  type QueryFilters,
  type UseMutationOptions,
  type UseMutationResult,
} from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Api } from '../contracts';
import { nameOf, type InputOf, type Operation, type ResultOf } from './operation';
import { additions } from './optimistic/additions';
import type { Node } from './optimistic/copies';
import { deletedBy } from './optimistic/results';
import { toggles } from './optimistic/toggles';
import { useProvided } from './provider';
import type { Store } from './store';
import { isLong, load } from './use-query';

/** With `void`, TanStack lets `mutate()` go without an input. */
type Variables<Op extends Operation> =
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  undefined extends InputOf<Op> ? InputOf<Op> | void : InputOf<Op>;

/** TanStack's options, but for `retry`: the client retries, with one request id. */
export type HearthMutationOptions<Op extends Operation, Context = unknown> = Omit<
  UseMutationOptions<ResultOf<Op>, Error, Variables<Op>, Context>,
  'mutationFn' | 'mutationKey' | 'retry' | 'retryDelay'
> & {
  /** Further operations whose queries are loaded again after it. */
  refresh?: Operation[];
};

const inbox = ['messages.conversations', 'messages.conversation', 'messages.unread'];

/** After these, loading all of their feature's queries again would be wasteful, or fail. */
const refreshesOnly: Record<string, string[] | undefined> = {
  'account.delete': [],
  'comments.create': [],
  // Only the server knows whether it leaves a stub.
  'comments.delete': ['comments.list', 'comments.threads'],
  'messages.setTyping': [],
  'messages.markRead': inbox,
  'messages.send': inbox,
};

/** These change whose posts and comments may be shown, anywhere. */
const shunning = /^graph\.(un)?(block|mute)$/;

/** The hooks show all that these do to a list, so one of several pages is not billed again. */
const inPlace = /^(posts|comments|messages)\.(edit|delete|react|(un)?(pin|like))|^questions\.vote/;

export function useHearthMutation<Op extends Operation, Context = unknown>(
  operation: Op,
  { refresh = [], ...options }: HearthMutationOptions<Op, Context> = {},
): UseMutationResult<ResultOf<Op>, Error, Variables<Op>, Context> {
  const { store } = useProvided();
  const name = nameOf(operation);
  const further = refresh.map(nameOf);
  const { userId } = store;

  useEffect(() => {
    if (name in additions && userId) loadAuthor(store, userId);
  }, [store, name, userId]);

  return useMutation({
    networkMode: 'always',
    ...options,
    retry: false,
    mutationKey: ['hearth', name],
    async mutationFn(variables) {
      store.requireCurrent();
      const given = (variables ?? {}) as Node;
      const input = { ...given, requestId: given.requestId ?? store.session.newRequestId() };
      const result = await store.changes.run(name, input, store.userId ?? '', () => {
        store.requireCurrent();
        return operation(input as never);
      });
      store.requireCurrent();
      const deleted = deletedBy(name, input);
      if (deleted) store.forgetUnshown(deleted);
      void refreshAfter(store, name, further);
      return result as ResultOf<Op>;
    },
  });
}

/** A pending comment or message shows its author's name and photo. */
function loadAuthor(store: Store, userId: string): void {
  if (store.changes.fields.find([userId, 'handle'])) return;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Earlier releases of TanStack Query 5 lack its successor.
  void store.queries.prefetchQuery({
    queryKey: store.keyOf('profiles.get', { userId }, 'one'),
    queryFn: () => load(store, (store.hearth as Api).profiles.get, { userId }),
    gcTime: Infinity,
  });
}

async function refreshAfter(store: Store, name: string, further: string[]): Promise<void> {
  const { queries } = store;
  const where = (test: (other: string) => boolean): QueryFilters => ({
    queryKey: store.keyOf(),
    predicate: ({ queryKey: [, , other], state }) =>
      test(other as string) &&
      (further.includes(other as string) || !inPlace.test(name) || !isLong(state.data)),
  });
  const isShunning = shunning.test(name);
  const isRelated = (other: string): boolean =>
    isShunning || other.split('.')[0] === name.split('.')[0];
  const only = refreshesOnly[name] ?? (name in toggles ? [] : undefined);
  const stale = where(
    (other) => further.includes(other) || (only?.includes(other) ?? isRelated(other)),
  );

  if (isShunning) store.forgetUnshown();
  // A mark shows without a call. Lists such as my bookmarks load again when they are next shown.
  if (name in toggles)
    await queries.invalidateQueries({ ...where(isRelated), refetchType: 'none' });
  // A first load that is on its way would otherwise pass for the refetch.
  await queries.cancelQueries({ ...stale, type: 'active' });
  await queries.invalidateQueries(stale);
}
