import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { hasAny } from '../ui/loaded';
import { PeopleList } from '../ui/people-list';
import { Section } from '../ui/screen';
import { useCatchUp } from './use-catch-up';

interface Props {
  title: string;
  kind: 'follow' | 'friend';
  direction: 'received' | 'sent';
  /** The buttons that answer one. */
  children: (input: { userId: string }) => ReactNode;
}

/** My pending requests to follow or to be friends. Shows nothing while there are none. */
export function Requests({ title, kind, direction, children }: Props): ReactNode {
  const { requests: list } = kind === 'follow' ? hearth.graph : hearth.friends;
  const requests = useHearthPages(list, { direction });
  useCatchUp(
    requests,
    (other) => direction === 'sent' && other[`${kind}RequestSent`] && other.userId,
  );
  if (!hasAny(requests)) return null;
  return (
    <Section title={title}>
      <PeopleList from={requests} empty="There are no requests.">
        {({ id }) => <div className="row wrap answers">{children({ userId: id })}</div>}
      </PeopleList>
    </Section>
  );
}
