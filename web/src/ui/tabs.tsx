import type { ReactNode } from 'react';
import { NavLink } from 'react-router';

interface Props {
  label: string;
  tabs: ({ to: string; name: string } | false | null | undefined)[];
}

/** Links to the parts of one screen. */
export function Tabs({ label, tabs }: Props): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map(
        (tab) =>
          tab && (
            <NavLink key={tab.to} to={tab.to} end preventScrollReset>
              {tab.name}
            </NavLink>
          ),
      )}
    </nav>
  );
}
