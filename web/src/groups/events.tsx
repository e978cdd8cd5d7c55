import type { CalendarEvent } from 'hearth/client';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { refresh, usePages } from '../data/queries';
import { Picture } from '../media/picture';
import { Action } from '../ui/action';
import { Field, Form } from '../ui/form';
import { Paged } from '../ui/loaded';
import { Section } from '../ui/screen';
import { UserText } from '../ui/user-text';

interface Props {
  groupId: string;
  isMember: boolean;
}

const answers = [
  ['going', 'Going'],
  ['maybe', 'Maybe'],
  ['declined', 'Can’t go'],
] as const;

export function Events({ groupId, isMember }: Props): ReactNode {
  const events = usePages(['events', groupId], (page) => hearth.events.list({ groupId, ...page }));

  async function plan(field: (name: string) => string): Promise<void> {
    const startsAt = new Date(field('startsAt'));
    if (startsAt < new Date()) throw new Error('Choose a time that is still to come.');
    await hearth.events.create({
      groupId,
      title: field('title'),
      startsAt: startsAt.toISOString(),
    });
    await refresh('events', groupId);
  }

  return (
    <Section title="Events">
      <Paged from={events} empty="Nothing is planned.">
        {(event) => (
          <EventCard key={event.id} event={event} groupId={groupId} isMember={isMember} />
        )}
      </Paged>
      {isMember && (
        <details>
          <summary>Plan an event</summary>
          <Form className="card inline-form" action="Announce" onSubmit={plan}>
            <Field label="What" name="title" />
            <Field label="When" name="startsAt" type="datetime-local" />
          </Form>
        </details>
      )}
    </Section>
  );
}

function EventCard({ event, groupId, isMember }: Props & { event: CalendarEvent }): ReactNode {
  const { id: eventId, counts, capacity, viewer } = event;
  const start = (parts: Intl.DateTimeFormatOptions): string =>
    new Date(event.startsAt).toLocaleString(undefined, parts);

  async function rsvp(status: (typeof answers)[number][0]): Promise<void> {
    await hearth.events.rsvp({ eventId, status });
    await refresh('events', groupId);
  }

  return (
    <article className="card stack">
      {event.cover && <Picture {...event.cover} frame="cover" />}
      <div className="row">
        <time className="calendar-leaf" dateTime={event.startsAt}>
          {start({ month: 'short' })} <strong>{start({ day: 'numeric' })}</strong>
        </time>
        <div className="grow">
          <h3 dir="auto">{event.title}</h3>
          <p className="muted dotted">
            <span>{start({ weekday: 'long', hour: 'numeric', minute: '2-digit' })}</span>
            {event.place && <bdi>{event.place}</bdi>}
          </p>
        </div>
      </div>
      {event.description && <UserText text={event.description} />}
      <div className="row wrap">
        {isMember &&
          answers.map(([status, label]) => (
            <Action key={status} aria-pressed={viewer.status === status} run={() => rsvp(status)}>
              {label}
            </Action>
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
