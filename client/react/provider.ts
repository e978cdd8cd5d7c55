import { useQueryClient, type QueryClient } from '@tanstack/react-query';
import {
  createContext,
  createElement,
  useContext,
  useEffect,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { sessionKey, type Session } from '../session';
import { Store } from './store';

interface Provided {
  store: Store;
  /** Whether Firebase Auth has said who is signed in, if anybody. Until then the hooks wait. */
  isReady: boolean;
  /** How many users have left. */
  generation: number;
}

export interface HearthProviderProps {
  /** What `createHearth` gave. */
  hearth: { feature: unknown };
  children?: ReactNode;
}

const Context = createContext<Provided | undefined>(undefined);

const stores = new WeakMap<QueryClient, Store>();

/** The cache outlives a provider. So must the changes that lie over it, and whose they are. */
function storeOf(hearth: object, session: Session, queries: QueryClient): Store {
  let store = stores.get(queries);
  if (store && !store.isCurrent) store.close();
  else if (store?.session === session) return store;
  stores.set(queries, (store = new Store(hearth, session, queries)));
  return store;
}

/** Goes inside a `QueryClientProvider`. When a user leaves, it drops their data and remounts its children. */
export function HearthProvider({ hearth, children }: HearthProviderProps): ReactElement {
  const queries = useQueryClient();
  const session = (hearth as Partial<Record<symbol, Session>> | undefined)?.[sessionKey];
  if (!session) throw new TypeError('HearthProvider needs `hearth`: what createHearth returns.');

  const [provided, setProvided] = useState<Provided>(() => {
    const store = storeOf(hearth, session, queries);
    return { store, isReady: store.userId !== undefined, generation: 0 };
  });

  useEffect(
    () =>
      session.onUserChange(() => {
        const { store, isReady, generation } = provided;
        const userId = session.currentUserId();
        if (!store.isCurrent || store.session !== session || store.queries !== queries) {
          store.close();
          const next = storeOf(hearth, session, queries);
          setProvided({ store: next, isReady: true, generation: generation + 1 });
        } else if (!isReady || userId !== store.userId) {
          if (userId) store.signIn(userId);
          setProvided({ store, isReady: true, generation });
        }
      }),
    [hearth, session, queries, provided],
  );

  // With a new key, no component's state passes from one user to the next.
  return createElement(Context.Provider, { value: provided, key: provided.generation }, children);
}

export function useProvided(): Provided {
  const provided = useContext(Context);
  if (!provided) throw new Error("Hearth's hooks need a <HearthProvider> above them.");
  return provided;
}
