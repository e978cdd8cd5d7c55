import { skipToken, type SkipToken } from '@tanstack/react-query';
import type { Json } from '../contracts';
import type { Hearth } from '../hearth';
import type { Observer } from '../listening';
import type { ListReplica } from '../lists/open-list';
import type { Presence, PresentUser } from '../lists/presence';
import type { ReplicaState } from '../lists/replica';
import { useProvided } from './provider';
import { SharedListener } from './shared-listener';
import type { Store } from './store';
import { useHeard, type Live } from './use-live';

export interface OpenList<Data = Json> {
  /** Edit through this: `replica.update(…)` or `replica.patch(…)`. */
  replica: ListReplica<Data>;
  state: ReplicaState<Data>;
}

export interface ListPresence {
  present: PresentUser[];
  focus: Presence['focus'];
}

/** Opens a shared list. All components that show it share one replica. `Data` is taken on trust. */
export function useList<Data = Json>(
  listId: string | SkipToken,
): Live<OpenList<Data>> & Partial<OpenList<Data>> {
  const { store } = useProvided();
  const live = useShared<OpenList<Data>>(listId !== skipToken && `list:${listId}`, (observer) =>
    watchList(store, listId as string, observer),
  );
  return { ...live, ...live.data };
}

const replicaKeys = new WeakMap<object, string>();

/** Shows the user on a list for as long as it is mounted, and follows who is there. */
export function usePresence<Data>(
  replica: ListReplica<Data> | undefined,
): ListPresence & { error: Error | null } {
  const { data, error } = useShared<ListPresence>(
    replica !== undefined && `presence:${replicaKeys.get(replica) ?? replica.id}`,
    (observer) => {
      const presence = replica?.join({ next: tell, error: observer.error });
      function tell(present: PresentUser[]): void {
        if (presence) observer.next({ present, focus: presence.focus });
      }
      tell([]);
      return () => presence?.leave();
    },
  );
  return { ...(data ?? nobody), error };
}

const nobody: ListPresence = { present: [], focus: () => undefined };

function useShared<Value>(
  key: string | false,
  watch: (observer: Observer<Value>) => () => void,
): Live<Value> {
  const { store, isReady } = useProvided();
  const create = (): { listener: SharedListener } => ({
    listener: new SharedListener<unknown>(watch, false),
  });
  return useHeard(isReady && key ? store.listen(key, create) : undefined) as Live<Value>;
}

function watchList<Data>(
  store: Store,
  listId: string,
  { next, error }: Observer<OpenList<Data>>,
): () => void {
  store.requireCurrent();
  let isStopped = false;
  let opened: ListReplica<Data> | undefined;
  // Edits that wait are still sent, unless their user has left.
  const close = (): void => void opened?.close({ discard: !store.isCurrent });

  (store.hearth as Hearth).openList<Data>(listId).then((replica) => {
    opened = replica;
    replicaKeys.set(replica, store.session.newRequestId());
    if (isStopped) close();
    else {
      replica.subscribe({
        next(state) {
          next({ replica, state });
        },
        error,
      });
    }
  }, error);
  return () => {
    isStopped = true;
    close();
  };
}
