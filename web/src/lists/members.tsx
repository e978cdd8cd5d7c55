import type { ListMember, PresentUser } from 'hearth/client';
import { useHearthMutation, useHearthPages, type OpenList } from 'hearth/react';
import { useEffect, type ReactNode } from 'react';
import { hearth } from '../backend';
import { Call } from '../ui/action';
import { Paged, type Pages } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Byline } from '../ui/person';
import { PersonPicker } from '../ui/person-picker';
import { Section } from '../ui/screen';

export function useMembers(listId: string, present: PresentUser[]): Pages<ListMember> {
  const members = useHearthPages(hearth.lists.members, { listId, limit: 100 });
  const { data, refetch } = members;

  // Someone may have been let in since the members were loaded.
  const strangerId = present.find(({ userId }) =>
    data?.every(({ user }) => user.id !== userId),
  )?.userId;
  useEffect(() => {
    if (strangerId) void refetch();
  }, [refetch, strangerId]);

  return members;
}

export function Members({
  list,
  members,
}: {
  list: OpenList;
  members: Pages<ListMember>;
}): ReactNode {
  const share = useHearthMutation(hearth.lists.share);
  const isMine = list.state.role === 'owner';
  return (
    <Section title="Shared with">
      <Paged from={members} className="card rows" empty="Nobody whom you can see.">
        {(member) => (
          <Byline key={member.user.id} of={member.user}>
            <span className="chip">{member.role}</span>
            {isMine && member.role !== 'owner' && <RoleMenu listId={list.replica.id} {...member} />}
          </Byline>
        )}
      </Paged>
      {isMine && (
        <PersonPicker
          label="Add an editor"
          except={members.data?.map(({ user }) => user.id)}
          onPick={({ id }) =>
            share.mutateAsync({ listId: list.replica.id, userId: id, role: 'editor' })
          }
        />
      )}
    </Section>
  );
}

function RoleMenu({ listId, user, role }: ListMember & { listId: string }): ReactNode {
  const member = { listId, userId: user.id };
  const other = role === 'editor' ? 'viewer' : 'editor';
  return (
    <Menu label={`Role of ${user.displayName}`}>
      <Call operation={hearth.lists.share} input={{ ...member, role: other }}>
        Make {other}
      </Call>
      <Call operation={hearth.lists.share} input={{ ...member, role: null }} className="danger">
        Remove
      </Call>
    </Menu>
  );
}
