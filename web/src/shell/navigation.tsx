import { Menu } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, NavLink } from 'react-router';
import { hearth } from '../backend';
import { useLiveWindow } from '../data/live';
import { Screen } from '../ui/screen';
import { usePlaces, type Place } from './places';

export function Navigation(): ReactNode {
  const { inBar, further } = usePlaces();
  return (
    <nav className="places" aria-label="Main">
      {inBar.map((place) => {
        const Shown = withBadge[place.to] ?? PlaceLink;
        return <Shown key={place.to} {...place} />;
      })}
      {further.map((place) => (
        <PlaceLink key={place.to} {...place} shown="wide" />
      ))}
      <PlaceLink to="/more" name="More" Icon={Menu} shown="narrow" />
    </nav>
  );
}

const withBadge: Record<string, (place: Place) => ReactNode> = {
  '/notifications': function NotificationsLink(place) {
    return <PlaceLink {...place} unread={useLiveWindow(hearth.watchNotifications).data?.unread} />;
  },
  '/messages': function MessagesLink(place) {
    return <PlaceLink {...place} unread={useLiveWindow(hearth.watchUnreadConversations).data} />;
  },
};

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
      <span className="label">{name}</span>
      {unread > 0 && <span className="badge">{unread}</span>}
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
