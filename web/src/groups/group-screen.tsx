import type { ReactNode } from 'react';
import { isOn } from '../backend';
import { Picture } from '../media/picture';
import { useRouteId } from '../paths';
import { counted } from '../ui/counted';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { UserText } from '../ui/user-text';
import { Events } from './events';
import { isMemberOf, MembershipButton, useGroup } from './group';
import { Questions } from './questions';

export function GroupScreen(): ReactNode {
  const source = useGroup(useRouteId());
  return (
    <Screen title={source.data?.name ?? 'Group'}>
      <Loaded from={source}>
        {(group) => (
          <>
            {group.cover && <Picture {...group.cover} frame="cover" />}
            <div className="row wrap">
              <div className="grow">
                <UserText text={group.description} />
                <p className="muted dotted">
                  <span>{counted(group.counts.members, 'member')}</span>
                  {!isMemberOf(group) && <span>Join to ask, answer and attend</span>}
                </p>
              </div>
              <MembershipButton group={group} />
            </div>
            {group.access === 'open' || isMemberOf(group) ? (
              <>
                {isOn('events') && <Events groupId={group.id} isMember={isMemberOf(group)} />}
                {isOn('questions') && <Questions groupId={group.id} isMember={isMemberOf(group)} />}
              </>
            ) : (
              <Empty>Only members can read in this group.</Empty>
            )}
          </>
        )}
      </Loaded>
    </Screen>
  );
}
