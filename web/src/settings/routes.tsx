import { Navigate, type RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { NotificationSettings } from './notification-settings';
import { PrivacySettings } from './privacy-settings';
import { ProfileSettings } from './profile-settings';
import { AccountSettings, SettingsScreen } from './settings-screen';
import './settings.css';

export const settingsRoutes: RouteObject[] = [
  {
    path: 'settings',
    Component: SettingsScreen,
    children: [
      { index: true, element: <Navigate to="profile" replace /> },
      { path: 'profile', Component: ProfileSettings },
      { path: 'privacy', Component: PrivacySettings },
      ...ifOn('notifications', [{ path: 'notifications', Component: NotificationSettings }]),
      { path: 'account', Component: AccountSettings },
    ],
  },
];
