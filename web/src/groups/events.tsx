import type { Group } from 'hearth/client';
import { useHearthMutation, useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { useOutletContext } from 'react-router';
import { hearth } from '../backend';
import { Field, Form } from '../ui/form';
import { Paged } from '../ui/loaded';
import { Section } from '../ui/screen';
import { EventCard } from './event-card';
import { isAtLeast } from './roles';

export function Events(): ReactNode {
  const group = useOutletContext<Group>();
  const groupId = group.id;
  const events = useHearthPages(hearth.events.list, { groupId, includeOngoing: true });
  const create = useHearthMutation(hearth.events.create);

  function plan(field: (name: string) => string): Promise<unknown> {
    const startsAt = new Date(field('startsAt'));
    if (startsAt < new Date()) throw new Error('Choose a time that is still to come.');
    const place = field('place') || undefined;
    return create.mutateAsync({
      groupId,
      title: field('title'),
      startsAt: startsAt.toISOString(),
      place,
    });
  }

  return (
    <Section title="Events">
      {isAtLeast('member', group) && (
        <details>
          <summary>Plan an event</summary>
          <Form
            className="card inline-form"
            action="Announce"
            draft={`event:${groupId}`}
            onSubmit={plan}
          >
            <Field label="What" name="title" />
            <Field label="Where" name="place" required={false} />
            <Field label="When" name="startsAt" type="datetime-local" />
          </Form>
        </details>
      )}
      <Paged from={events} empty="Nothing is planned.">
        {(event) => <EventCard key={event.id} event={event} />}
      </Paged>
    </Section>
  );
}
