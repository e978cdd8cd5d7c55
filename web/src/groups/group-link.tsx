import type { Group } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo } from '../paths';

export function GroupLink({ id, name }: Pick<Group, 'id' | 'name'>): ReactNode {
  return (
    <Link dir="auto" to={pathTo.group(id)}>
      {name}
    </Link>
  );
}
