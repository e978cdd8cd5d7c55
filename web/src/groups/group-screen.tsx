import type { Group } from 'hearth/client';
import { useHearthQuery } from 'hearth/react';
import { useState, type ReactNode } from 'react';
import { Outlet } from 'react-router';
import { hearth, isOn } from '../backend';
import { Picture } from '../media/picture';
import { pathTo, useRouteId } from '../paths';
import { counted } from '../ui/counted';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { Tabs } from '../ui/tabs';
import { UserText } from '../ui/user-text';
import { GroupMenu, MembershipButton } from './group-actions';
import { accessNames } from './group-form';
import { isAtLeast } from './roles';

export function GroupScreen(): ReactNode {
  const source = useHearthQuery(hearth.groups.get, { groupId: useRouteId() });
  return (
    <Screen
      title={source.data?.name ?? 'Group'}
      actions={source.data && <GroupMenu group={source.data} />}
    >
      <Loaded from={source}>
        {(group) => (
          <>
            <About group={group} />
            <Inside group={group} />
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function About({ group }: { group: Group }): ReactNode {
  const members = useMemberCount(group);
  return (
    <>
      {group.cover && <Picture {...group.cover} frame="cover" />}
      {group.hidden && <Empty>A moderator has hidden this group from its members.</Empty>}
      <UserText text={group.description} />
      <div className="row wrap">
        <p className="muted dotted grow membership">
          <span>{counted(members, 'member')}</span>
          <span>{accessNames[group.access]}</span>
          {group.viewer.status === null && <span>Join to take part</span>}
        </p>
        <MembershipButton group={group} />
      </div>
    </>
  );
}

/** Each tab gets the group from `useOutletContext`. */
function Inside({ group }: { group: Group }): ReactNode {
  const path = pathTo.group(group.id);
  if (group.viewer.status === 'banned') return <Empty>You are banned from this group.</Empty>;
  if (group.access !== 'open' && !isAtLeast('member', group)) {
    return <Empty>Only members can read in this group.</Empty>;
  }
  return (
    <>
      <Tabs
        label="Group"
        tabs={[
          isOn('feeds') && { to: path, name: 'Posts' },
          isOn('events') && { to: `${path}/events`, name: 'Events' },
          isOn('questions') && { to: `${path}/questions`, name: 'Questions' },
          { to: pathTo.groupMembers(group.id), name: 'Members' },
        ]}
      />
      <Outlet context={group} />
    </>
  );
}

/** The server counts me shortly after I found, join or leave a group. Until then, this does. */
function useMemberCount(group: Group): number {
  const [first] = useState(group);
  const me = Number(isAtLeast('member', group));
  const hasCaughtUp = group.counts.members !== first.counts.members;
  const uncounted = hasCaughtUp ? 0 : me - Number(isAtLeast('member', first));
  return Math.max(group.counts.members + uncounted, me);
}
