import type { RouteObject } from 'react-router';
import { BlockedScreen } from './blocked-screen';
import { ProfileScreen } from './profile-screen';
import './people.css';

export const peopleRoutes: RouteObject[] = [
  { path: 'people/:id', Component: ProfileScreen },
  { path: 'blocked', Component: BlockedScreen },
];
