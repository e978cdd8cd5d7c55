import { skipToken } from '@tanstack/react-query';
import { useLive } from 'hearth/react';
import { Menu } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, NavLink } from 'react-router';
import { hearth, isOn } from '../backend';
import { Screen } from '../ui/screen';
import { usePlaces, type Place } from './places';

export function Navigation(): ReactNode {
  const { inBar, further } = usePlaces();
  const notifications = useLive(
    hearth.watchNotifications,
    isOn('notifications') ? undefined : skipToken,
  );
  const messages = useLive(
    hearth.watchUnreadConversations,
    isOn('messages') ? undefined : skipToken,
  );
  const unread: Record<string, number | undefined> = {
    '/notifications': notifications.data?.unread,
    '/messages': messages.data,
  };
  return (
    <nav className="places" aria-label="Main">
      {inBar.map((place) => (
        <PlaceLink key={place.to} {...place} unread={unread[place.to]} />
      ))}
      {further.map((place) => (
        <PlaceLink key={place.to} {...place} shown="wide" />
      ))}
      <PlaceLink to="/more" name="More" Icon={Menu} shown="narrow" />
    </nav>
  );
}

interface LinkProps extends Place {
  unread?: number;
  /** At which width only. */
  shown?: 'wide' | 'narrow';
}

function PlaceLink({ to, name, Icon, unread = 0, shown }: LinkProps): ReactNode {
  return (
    <NavLink
      to={to}
      data-shown={shown}
      aria-label={unread > 0 ? `${name}, ${unread} unread` : name}
    >
      <Icon />
      <span className="label">{name}</span> {unread > 0 && <span className="badge">{unread}</span>}
    </NavLink>
  );
}

export function MoreScreen(): ReactNode {
  return (
    <Screen title="More">
      <div className="card rows">
        {usePlaces().further.map(({ to, name, Icon }) => (
          <Link key={to} className="row" to={to}>
            <Icon />
            <span className="name">{name}</span>
          </Link>
        ))}
      </div>
    </Screen>
  );
}
