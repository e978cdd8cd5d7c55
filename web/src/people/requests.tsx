import type { Profile } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import type { hearth } from '../backend';
import { PeopleList } from '../ui/people-list';
import { Section } from '../ui/screen';

interface Props {
  title: string;
  list: typeof hearth.graph.requests | typeof hearth.friends.requests;
  direction: 'received' | 'sent';
  /** The buttons that answer one. */
  children: (input: { userId: Profile['id'] }) => ReactNode;
}

/** My pending requests to follow or to be friends. Shows nothing while there are none. */
export function Requests({ title, list, direction, children }: Props): ReactNode {
  const requests = useHearthPages(list, { direction });
  if (!requests.isError && !requests.hasNextPage && !requests.data?.length) return null;
  return (
    <Section title={title}>
      <PeopleList from={requests} empty="There are no requests.">
        {({ id }) => <div className="row wrap answers">{children({ userId: id })}</div>}
      </PeopleList>
    </Section>
  );
}
