import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useSession } from '../session/session';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { Tabs } from '../ui/tabs';

const tabs = [
  { to: '/moderation', name: 'Queue' },
  { to: '/moderation/log', name: 'Log' },
];

export function ConsoleScreen(): ReactNode {
  const { me, isModerator } = useSession();
  // This only explains. It is the server that keeps others out.
  if (!isModerator) {
    return (
      <Screen title="Moderation">
        <Empty>Only moderators can open this, and you are not one.</Empty>
        <p className="muted">
          If you run this backend, <code>npx hearth moderator grant {me.id}</code> makes you one
          from your next sign-in.
        </p>
      </Screen>
    );
  }
  return (
    <Screen title="Moderation" lead="What concerns you is left to other moderators.">
      <Tabs label="Moderation" tabs={tabs} />
      <Outlet />
    </Screen>
  );
}
