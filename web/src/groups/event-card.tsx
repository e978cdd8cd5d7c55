import type { CalendarEvent } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth } from '../backend';
import { Picture } from '../media/picture';
import { pathTo } from '../paths';
import { Call } from '../ui/action';
import { UserText } from '../ui/user-text';
import { isAtLeast } from './roles';
import { useGroup } from './use-group';

const answers = [
  ['going', 'Going'],
  ['maybe', 'Maybe'],
  ['declined', 'Can’t go'],
] as const;

interface Props {
  event: CalendarEvent;
  /** On the event's own screen, which has the title already. */
  untitled?: boolean;
}

export function EventCard({ event, untitled }: Props): ReactNode {
  const { id: eventId, counts, capacity, viewer } = event;
  const group = useGroup(event.group);
  const canAnswer = group.data ? isAtLeast('member', group.data) : event.group === null;
  const start = (parts: Intl.DateTimeFormatOptions): string =>
    new Date(event.startsAt).toLocaleString(undefined, parts);

  return (
    <article className="card stack">
      {event.cover && <Picture {...event.cover} frame="cover" />}
      <div className="row">
        <time className="calendar-leaf" dateTime={event.startsAt}>
          {start({ month: 'short' })} <strong>{start({ day: 'numeric' })}</strong>
        </time>
        <div className="grow">
          {!untitled && (
            <h3 dir="auto">
              <Link className="name" to={pathTo.event(eventId)}>
                {event.title || 'An event'}
              </Link>
            </h3>
          )}
          <p className="muted dotted">
            <span>{start({ weekday: 'long', hour: 'numeric', minute: '2-digit' })}</span>
            {event.place && <bdi>{event.place}</bdi>}
          </p>
        </div>
      </div>
      <UserText text={event.description} />
      <div className="row wrap">
        {canAnswer &&
          answers.map(([status, label]) => (
            <Call
              key={status}
              operation={hearth.events.rsvp}
              input={{ eventId, status }}
              aria-pressed={viewer.status === status}
            >
              {label}
            </Call>
          ))}
        <p className="muted dotted at-end" role="status">
          {viewer.status === 'waitlisted' && <span>You are on the waiting list</span>}
          <span>
            {counts.going}
            {capacity !== null && ` of ${capacity}`} going
          </span>
          <span>{counts.maybe} maybe</span>
        </p>
      </div>
    </article>
  );
}
