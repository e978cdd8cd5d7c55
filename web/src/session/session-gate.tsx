import { useMutation, useQuery } from '@tanstack/react-query';
import { signOut } from 'firebase/auth';
import type { Profile } from 'hearth/client';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useNavigate } from 'react-router';
import { auth, hearth } from '../backend';
import { forgetDrafts } from '../data/draft';
import { orNone, queries } from '../data/queries';
import { Loaded } from '../ui/loaded';
import { Failure, Loading } from '../ui/states';
import { SessionContext } from './session';
import { Welcome } from './welcome';

async function loadMe(): Promise<Profile | null> {
  await auth.authStateReady();
  return auth.currentUser && orNone(hearth.profiles.get(), 'user-not-found');
}

/** Shows its children to someone who is signed in and has a profile, and the welcome to others. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const navigate = useNavigate();
  const [isLeaving, setLeaving] = useState(false);
  const profile = useQuery({ queryKey: ['me'], queryFn: loadMe });
  const claims = useQuery({
    queryKey: ['claims', profile.data?.id],
    queryFn: () => auth.currentUser?.getIdTokenResult() ?? null,
  });
  const leave = useMutation({
    async mutationFn() {
      // The children's listeners must stop before the user changes.
      flushSync(() => {
        setLeaving(true);
      });
      await signOut(auth);
      forgetDrafts();
      queries.removeQueries({ type: 'inactive' });
      await profile.refetch();
      await navigate('/');
      setLeaving(false);
    },
  });

  if (leave.error) return <Failure error={leave.error} onRetry={leave.mutate} />;
  if (isLeaving) return <Loading />;
  if (profile.data) {
    return (
      <SessionContext
        value={{
          me: profile.data,
          isModerator: claims.data?.claims.moderator === true,
          signOut: leave.mutate,
        }}
      >
        {children}
      </SessionContext>
    );
  }
  return <Loaded from={profile}>{() => <Welcome />}</Loaded>;
}
