import { useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { hearth } from '../backend';
import { pathTo, useRouteId } from '../paths';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';

/** Leads from a user's id to their profile, under the handle that they have today. */
export function UserRedirect(): ReactNode {
  const profile = useHearthQuery(hearth.profiles.get, { userId: useRouteId() }, { gcTime: 0 });
  return (
    <Screen title="Profile">
      <Loaded from={profile}>
        {({ handle }) => <Navigate to={pathTo.person(handle)} replace />}
      </Loaded>
    </Screen>
  );
}
