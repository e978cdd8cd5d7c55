import type { Group, GroupMember, GroupStatus } from 'hearth/client';
import { useHearthMutation, useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { useOutletContext } from 'react-router';
import { hearth } from '../backend';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { hasAny, Paged } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Byline } from '../ui/person';
import { PersonPicker } from '../ui/person-picker';
import { Section } from '../ui/screen';
import { isAtLeast, mayManage, rolesToGive } from './roles';

export function Members(): ReactNode {
  const group = useOutletContext<Group>();
  const invite = useHearthMutation(hearth.groups.invite);
  if (!isAtLeast('moderator', group)) return <MemberList title="Members" status="member" />;
  return (
    <>
      <PersonPicker
        label="Invite someone"
        onPick={({ id }) => invite.mutateAsync({ groupId: group.id, userId: id })}
      />
      <MemberList title="Requests" status="requested" />
      <MemberList title="Invited" status="invited" />
      <MemberList title="Members" status="member" />
      <MemberList title="Banned" status="banned" />
    </>
  );
}

function MemberList({ title, status }: { title: string; status: GroupStatus }): ReactNode {
  const group = useOutletContext<Group>();
  const members = useHearthPages(hearth.groups.members, { groupId: group.id, status });
  if (!hasAny(members) && status !== 'member') return null;
  return (
    <Section title={title}>
      <Paged from={members} className="card rows members" empty="Nobody whom you can see.">
        {(member) => (
          <Byline
            key={member.user.id}
            of={member.user}
            note={member.namedRoles.map(({ name }) => name).join(', ')}
          >
            {member.role && <span className="chip">{member.role}</span>}
            <MemberActions group={group} member={member} />
          </Byline>
        )}
      </Paged>
    </Section>
  );
}

function MemberActions({ group, member }: { group: Group; member: GroupMember }): ReactNode {
  const { me } = useSession();
  const { user, role, status } = member;
  const input = { groupId: group.id, userId: user.id };
  const call = (
    label: string,
    name: 'approve' | 'remove' | 'ban' | 'unban',
    confirm?: string,
  ): ReactNode => (
    <Call operation={hearth.groups[name]} input={input} confirm={confirm}>
      {label}
    </Call>
  );

  if (user.id === me.id || !mayManage(role, group)) return null;
  if (status === 'invited') return call('Withdraw', 'remove');
  if (status === 'banned') return call('Unban', 'unban');
  if (status === 'requested') {
    return (
      <>
        {call('Approve', 'approve')}
        {call('Reject', 'remove')}
      </>
    );
  }
  return (
    <Menu label={`Manage ${user.displayName}`}>
      {rolesToGive(role, group).map((other) => (
        <Call
          key={other}
          operation={hearth.groups.setRole}
          input={{ ...input, role: other }}
          confirm={
            other === 'owner' ? 'An owner can remove you, and delete the group. Go on?' : undefined
          }
        >
          Make {other}
        </Call>
      ))}
      {call('Remove', 'remove', `Remove ${user.displayName} from this group?`)}
      {call('Ban', 'ban', `Remove ${user.displayName}, and keep them out?`)}
    </Menu>
  );
}
