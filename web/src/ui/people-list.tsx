import type { Person } from 'hearth/client';
import type { ReactNode } from 'react';
import { Paged, type Pages } from './loaded';
import { Byline } from './person';

interface Props<Listed> {
  from: Pages<Listed>;
  empty: ReactNode;
  /** What stands at the end of each row. */
  children?: (person: Listed) => ReactNode;
}

export function PeopleList<Listed extends Person>({ children, ...list }: Props<Listed>): ReactNode {
  return (
    <Paged className="card rows" {...list}>
      {(person) => (
        <Byline key={person.id} of={person}>
          {children?.(person)}
        </Byline>
      )}
    </Paged>
  );
}
