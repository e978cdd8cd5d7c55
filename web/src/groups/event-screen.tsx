import { useHearthPages, useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { ReportButton } from '../moderation/report-button';
import { useRouteId } from '../paths';
import { Loaded, Paged } from '../ui/loaded';
import { Byline } from '../ui/person';
import { Screen, Section } from '../ui/screen';
import { EventCard } from './event-card';
import { GroupLink } from './group-link';
import { MembersOnly } from './members-only';

export function EventScreen(): ReactNode {
  const eventId = useRouteId();
  const source = useHearthQuery(hearth.events.get, { eventId });
  const guests = useHearthPages(hearth.events.attendees, { eventId, status: 'going' });
  const { title = '', group } = source.data ?? {};

  return (
    <Screen
      title={title || 'Event'}
      lead={group && <GroupLink {...group} />}
      actions={
        source.data?.viewer.isHost === false && (
          <ReportButton asIcon target={{ type: 'event', eventId }} />
        )
      }
    >
      <Loaded from={source}>
        {(event) => (
          <>
            <EventCard event={event} untitled />
            <MembersOnly of={event.group} to="attend" />
            <Section title="Who is going">
              <Paged from={guests} className="card rows" empty="Nobody yet.">
                {({ user }) => <Byline key={user.id} of={user} />}
              </Paged>
            </Section>
          </>
        )}
      </Loaded>
    </Screen>
  );
}
