import type { Suggestion } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { Paged } from '../ui/loaded';
import { Byline } from '../ui/person';
import { Section } from '../ui/screen';

export function Suggestions(): ReactNode {
  const people = useHearthPages(hearth.discovery.suggestions, { limit: 4 });
  return (
    <Section title="You may know">
      <Paged from={people} className="card rows" empty="Suggestions grow from whom you follow.">
        {({ user, reason }) => <Byline key={user.id} of={user} note={explain(reason)} />}
      </Paged>
    </Section>
  );
}

function explain({ via: [connection], interests }: Suggestion['reason']): string {
  return connection ? `via @${connection.handle}` : interests.join(', ');
}
