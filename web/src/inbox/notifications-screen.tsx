import type { Notification } from 'hearth/client';
import { useHearthMutation, useLive, useOlderPages } from 'hearth/react';
import { Check } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth } from '../backend';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { counted } from '../ui/counted';
import { Paged } from '../ui/loaded';
import { Avatar, Name } from '../ui/person';
import { Screen } from '../ui/screen';
import { Time } from '../ui/time';
import { destinationOf, sentenceOf } from './notification-text';

export function NotificationsScreen(): ReactNode {
  const live = useLive(hearth.watchNotifications);
  const { items, unread = 0 } = live.data ?? {};
  const notifications = useOlderPages({ ...live, data: items }, hearth.notifications.list);
  return (
    <Screen title="Notifications">
      {items?.[0] && (
        <div className="row wrap">
          <p className="muted grow" role="status">
            {unread > 0 ? `${unread} unread` : 'All read'}
          </p>
          <Call operation={hearth.notifications.markRead} input={{ upTo: items[0].updatedAt }}>
            Mark all as read
          </Call>
        </div>
      )}
      <Paged
        from={notifications}
        className="card rows"
        empty="Nothing yet. Likes, comments, mentions and follows show up here."
      >
        {(item) => <NotificationRow key={item.id} {...item} />}
      </Paged>
    </Screen>
  );
}

function NotificationRow(notification: Notification): ReactNode {
  const { id: notificationId, actors, subject, unread, createdAt } = notification;
  const { me } = useSession();
  // If this fails, the notification stays unread, where its button tries again.
  const { mutate: markRead } = useHearthMutation(hearth.notifications.markRead);
  const { names, others, rest } = sentenceOf(notification);
  const destination = destinationOf(notification, me);

  return (
    <article className="row notification">
      {actors[0] && <Avatar of={actors[0]} />}
      <div className="grow">
        <p>
          {names.map((actor, index) => (
            <Fragment key={actor.id}>
              {index > 0 && (index === names.length - 1 && others === 0 ? ' and ' : ', ')}
              <Name of={actor} />
            </Fragment>
          ))}
          {others > 0 && ` and ${counted(others, 'other')}`}
          {rest}
        </p>
        {destination ? (
          <Link
            className="one-line subject"
            dir="auto"
            to={destination.to}
            onClick={() => {
              if (unread) markRead({ notificationId });
            }}
          >
            {destination.label}
          </Link>
        ) : (
          <p className="one-line subject" dir="auto">
            {subject?.title}
          </p>
        )}
        <p className="muted">
          <Time at={createdAt} />
        </p>
      </div>
      {unread && (
        <>
          <span className="dot" role="img" aria-label="Unread" />
          <Call
            operation={hearth.notifications.markRead}
            input={{ notificationId }}
            className="icon"
            aria-label="Mark as read"
          >
            <Check />
          </Call>
        </>
      )}
    </article>
  );
}
