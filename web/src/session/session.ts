import type { Profile } from 'hearth/client';
import { createContext, use } from 'react';

export interface Session {
  me: Profile;
  isModerator: boolean;
  signOut: () => void;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This component belongs inside <SessionGate>.');
  return session;
}
