import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { isOn } from '../backend';
import { useSession } from '../session/session';
import { Screen } from '../ui/screen';
import { Tabs } from '../ui/tabs';
import { AccountActions } from './account-actions';

const tabs = [
  { to: '/settings/profile', name: 'Profile' },
  ['graph', 'discovery', 'messages'].some(isOn) && { to: '/settings/privacy', name: 'Privacy' },
  isOn('notifications') && { to: '/settings/notifications', name: 'Notifications' },
  { to: '/settings/account', name: 'Account' },
];

export function SettingsScreen(): ReactNode {
  return (
    <Screen title="Settings">
      <Tabs label="Settings" tabs={tabs} />
      <Outlet />
    </Screen>
  );
}

export function AccountSettings(): ReactNode {
  return <AccountActions onDeleted={useSession().signOut} />;
}
