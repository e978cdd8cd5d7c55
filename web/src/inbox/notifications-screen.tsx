import type { Notification, NotificationType } from 'hearth/client';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth } from '../backend';
import { pathTo } from '../paths';
import { Action } from '../ui/action';
import { Loaded, ShowOlder } from '../ui/loaded';
import { Avatar, Name } from '../ui/person';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { Time } from '../ui/time';
import { useInbox } from './inbox';

const deeds: Partial<Record<NotificationType, string>> = {
  like: 'liked your post',
  comment: 'commented on your post',
  reply: 'replied to your comment',
  mention: 'mentioned you',
  repost: 'reposted your post',
  quote: 'quoted your post',
  follow: 'followed you',
  'follow-request': 'asked to follow you',
  'follow-accepted': 'let you follow them',
  'friend-request': 'asked to be your friend',
  'friend-accepted': 'became your friend',
  match: 'matched with you',
  'group-invite': 'invited you to a group',
  'group-request': 'asked to join a group',
  'event-invite': 'invited you to an event',
  // These follow the user's own name.
  'group-approved': 'was let into a group',
  'event-changed': 'is a guest of an event whose time or place has changed',
  'event-cancelled': 'was a guest of an event that is cancelled',
  'event-seat': 'moved up from the waitlist',
  answer: 'answered your question',
  'answer-accepted': 'accepted your answer',
  'list-shared': 'shared a list with you',
};

const subjectPaths: Partial<Record<string, (id: string) => string>> = {
  group: pathTo.group,
  question: pathTo.question,
  list: pathTo.list,
};

export function NotificationsScreen(): ReactNode {
  const { notifications } = useInbox();
  return (
    <Screen title="Notifications">
      <Loaded from={notifications}>
        {({ items, unread }) =>
          items.length === 0 ? (
            <Empty>Nothing yet. Likes, comments, mentions and follows show up here.</Empty>
          ) : (
            <>
              <div className="row wrap">
                <p className="muted grow" role="status">
                  {unread > 0 ? `${unread} unread` : 'All read'}
                </p>
                <Action run={() => hearth.notifications.markRead({ upTo: items[0]?.updatedAt })}>
                  Mark all as read
                </Action>
              </div>
              <ul className="card rows">
                {items.map((item) => (
                  <NotificationRow key={item.id} {...item} />
                ))}
              </ul>
              <ShowOlder of={notifications} shown={items.length} />
            </>
          )
        }
      </Loaded>
    </Screen>
  );
}

function NotificationRow(notification: Notification): ReactNode {
  const { type, actors, count, post, comment, subject, unread, createdAt } = notification;
  const subjectPath = subject && subjectPaths[subject.type]?.(subject.id);
  // For these, `count` is of comments or answers, and one person may have written several.
  const others = ['comment', 'reply', 'answer'].includes(type) ? 0 : count - actors.length;
  return (
    <li className="row">
      {actors[0] && <Avatar of={actors[0]} />}
      <div className="grow">
        <p>
          {actors.map((actor, index) => (
            <Fragment key={actor.id}>
              {index > 0 && (index === actors.length - 1 && others <= 0 ? ' and ' : ', ')}
              <Name of={actor} />
            </Fragment>
          ))}
          {others > 0 && ` and ${others} more`} {deeds[type] ?? `(${type})`}
        </p>
        {post && (
          <Link className="muted one-line" dir="auto" to={pathTo.post(post.id)}>
            {(comment?.text ?? post.warning ?? post.text) || 'See the post'}
          </Link>
        )}
        {subjectPath ? (
          <Link className="muted one-line" dir="auto" to={subjectPath}>
            {subject.title || `See the ${subject.type}`}
          </Link>
        ) : (
          subject && (
            <p className="muted one-line" dir="auto">
              {subject.title}
            </p>
          )
        )}
        <p className="muted">
          <Time at={createdAt} />
        </p>
      </div>
      {unread && <span className="dot" role="img" aria-label="Unread" />}
    </li>
  );
}
