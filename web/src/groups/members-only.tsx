import type { ReactNode } from 'react';
import { Loaded } from '../ui/loaded';
import { MembershipButton } from './group-actions';
import { isAtLeast } from './roles';
import { useGroup } from './use-group';

interface Props {
  of: { id: string } | null;
  /** What joining would allow, such as "attend". */
  to: string;
  children?: ReactNode;
}

/** Offers others to join. Without a group, everyone gets the children. */
export function MembersOnly({ of, to, children }: Props): ReactNode {
  const source = useGroup(of);
  if (!source.isEnabled) return children;
  return (
    <Loaded from={source}>
      {(group) =>
        isAtLeast('member', group) ? (
          children
        ) : (
          <div className="row wrap">
            <p className="muted grow">Join the group to {to}.</p>
            <MembershipButton group={group} />
          </div>
        )
      }
    </Loaded>
  );
}
