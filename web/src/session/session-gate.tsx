import { useQuery, useQueryClient } from '@tanstack/react-query';
import { signOut as leave } from 'firebase/auth';
import { isHearthError } from 'hearth/client';
import { useHearthQuery } from 'hearth/react';
import { useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { auth, hearth } from '../backend';
import { isPassing } from '../ui/loaded';
import { Loading } from '../ui/states';
import { LockedOut } from './locked-out';
import { SessionContext } from './session';
import { Welcome } from './welcome';

const onUserChange = (listener: () => void): (() => void) => auth.onAuthStateChanged(listener);

/** Shows its children to someone who is signed in and has a profile, and the welcome to others. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const navigate = useNavigate();
  const user = useSyncExternalStore(onUserChange, () => auth.currentUser);
  const [cameSignedOut] = useState(!user);
  const {
    data: me,
    error,
    isFetched,
    refetch,
  } = useHearthQuery(hearth.profiles.get, {}, { enabled: !!user });
  const { data: isModerator = false } = useQuery({
    queryKey: ['is-moderator', user?.uid],
    queryFn: async () => (await user?.getIdTokenResult())?.claims.moderator === true,
  });
  const isIn = me !== undefined && (!error || isPassing(error));
  useOnLockOut(isIn ? refetch : undefined);

  async function signOut(): Promise<void> {
    await leave(auth);
    await navigate('/');
  }

  // The welcome stays while a profile is looked for, so that a refused sign-up keeps its fields.
  if (!user || isHearthError(error, 'user-not-found') || (cameSignedOut && !isFetched)) {
    return <Welcome />;
  }
  if (isIn)
    return (
      <SessionContext value={{ me, isModerator, signOut: () => void signOut() }}>
        {children}
      </SessionContext>
    );
  return error ? <LockedOut error={error} onRetry={refetch} signOut={signOut} /> : <Loading />;
}

/** Any call can be the first to learn that the account is suspended or deleted. */
function useOnLockOut(listener: (() => unknown) | undefined): void {
  const queries = useQueryClient();
  useEffect(() => {
    if (!listener) return undefined;
    function check(event: { type: string; action?: { type: string; error?: unknown } }): void {
      const error = event.action?.type === 'error' && event.action.error;
      if (isHearthError(error, 'account-suspended', 'account-deleted')) {
        stop();
        listener?.();
      }
    }
    const stops = [
      queries.getQueryCache().subscribe(check),
      queries.getMutationCache().subscribe(check),
    ];
    function stop(): void {
      for (const unsubscribe of stops) unsubscribe();
    }
    return stop;
  }, [queries, listener]);
}
