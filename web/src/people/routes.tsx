import type { RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { ConnectionsScreen, Followers, Following } from './connections-screen';
import { Friends, FriendsScreen } from './friends';
import { ProfileScreen } from './profile-screen';
import './people.css';

export const peopleRoutes: RouteObject[] = [
  { path: 'people/:id', Component: ProfileScreen },
  {
    path: 'people/:id',
    Component: ConnectionsScreen,
    children: [
      ...ifOn('graph', [
        { path: 'followers', Component: Followers },
        { path: 'following', Component: Following },
      ]),
      ...ifOn('friends', [{ path: 'friends', Component: Friends }]),
    ],
  },
  ...ifOn('friends', [{ path: 'friends', Component: FriendsScreen }]),
];
