import { QueryClientProvider } from '@tanstack/react-query';
import { HearthProvider } from 'hearth/react';
import type { ReactNode } from 'react';
import { createHashRouter, RouterProvider } from 'react-router';
import { hearth } from './backend';
import { queries } from './data/queries';
import { discoveryRoutes } from './discovery/routes';
import { groupRoutes } from './groups/routes';
import { inboxRoutes } from './inbox/routes';
import { listRoutes } from './lists/routes';
import { moderationRoutes } from './moderation/routes';
import { peopleRoutes } from './people/routes';
import { postRoutes } from './posts/routes';
import { SessionGate } from './session/session-gate';
import { settingsRoutes } from './settings/routes';
import { MoreScreen } from './shell/navigation';
import { Shell } from './shell/shell';
import { UserRedirect } from './shell/user-redirect';
import { NotFound } from './ui/screen';

const router = createHashRouter([
  {
    element: (
      <SessionGate>
        <Shell />
      </SessionGate>
    ),
    children: [
      ...postRoutes,
      ...peopleRoutes,
      ...settingsRoutes,
      ...moderationRoutes,
      ...groupRoutes,
      ...inboxRoutes,
      ...discoveryRoutes,
      ...listRoutes,
      { path: 'users/:id', Component: UserRedirect },
      { path: 'more', Component: MoreScreen },
      { path: '*', Component: NotFound },
    ],
  },
]);

export function App(): ReactNode {
  return (
    <QueryClientProvider client={queries}>
      <HearthProvider hearth={hearth}>
        <RouterProvider router={router} />
      </HearthProvider>
    </QueryClientProvider>
  );
}
