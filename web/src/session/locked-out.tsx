import { isHearthError } from 'hearth/client';
import type { ReactNode } from 'react';
import { SuspendedScreen } from '../settings/suspended-screen';
import { Action } from '../ui/action';
import { Screen } from '../ui/screen';
import { Failure } from '../ui/states';

interface Props {
  error: Error;
  onRetry: () => unknown;
  signOut: () => Promise<void>;
}

/** For someone whose own profile won't load. A suspended user may still export or delete. */
export function LockedOut({ error, onRetry, signOut }: Props): ReactNode {
  if (isHearthError(error, 'account-suspended')) return <SuspendedScreen onLifted={onRetry} />;
  return (
    <main className="welcome">
      <Screen title="Your account did not load" actions={<Action run={signOut}>Sign out</Action>}>
        <Failure error={error} onRetry={onRetry} />
      </Screen>
    </main>
  );
}
