import { signOut } from 'firebase/auth';
import { useHearthQuery } from 'hearth/react';
import { useEffect, type ReactNode } from 'react';
import { auth, hearth } from '../backend';
import { Action } from '../ui/action';
import { dayAndTime } from '../ui/day-and-time';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { AccountActions } from './account-actions';

const leave = (): Promise<void> => signOut(auth);

/** Stands in for the whole app, with the few things that a suspended user may do. */
export function SuspendedScreen({ onLifted }: { onLifted: () => unknown }): ReactNode {
  const status = useHearthQuery(hearth.account.status, {}, { gcTime: 0 });
  const isLifted = status.data?.suspension === null;
  useEffect(() => {
    if (isLifted) onLifted();
  }, [isLifted, onLifted]);

  return (
    <main className="suspended">
      <Screen title="Your account is suspended" lead="Nobody sees what you wrote while it lasts.">
        <div className="card stack">
          <Loaded from={status}>
            {({ suspension }) => (
              <>
                <p>
                  {suspension?.until
                    ? `It ends on ${dayAndTime(suspension.until)}.`
                    : 'It lasts until a moderator lifts it.'}
                </p>
                {suspension?.reason && <blockquote dir="auto">{suspension.reason}</blockquote>}
              </>
            )}
          </Loaded>
          <div className="row wrap">
            <Action run={status.refetch}>Check again</Action>
            <Action run={leave}>Sign out</Action>
          </div>
        </div>
        <AccountActions onDeleted={leave} />
      </Screen>
    </main>
  );
}
