import type { Group } from 'hearth/client';
import { useHearthMutation, useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { hearth, isOn } from '../backend';
import { pathTo } from '../paths';
import { counted } from '../ui/counted';
import { DialogButton } from '../ui/dialog';
import { hasAny, Paged, type Pages } from '../ui/loaded';
import { Screen, Section } from '../ui/screen';
import { GroupForm } from './group-form';

export function GroupsScreen(): ReactNode {
  const navigate = useNavigate();
  const invitations = useHearthPages(hearth.groups.mine, { status: 'invited' });
  const mine = useHearthPages(hearth.groups.mine, {});
  const create = useHearthMutation(hearth.groups.create);

  return (
    <Screen
      title="Groups"
      actions={
        <DialogButton className="primary" label="New group" title="Start a group">
          {() => (
            <GroupForm
              onSubmit={async (details) =>
                navigate(pathTo.group((await create.mutateAsync(details)).id))
              }
            />
          )}
        </DialogButton>
      }
    >
      {hasAny(invitations) && <GroupList title="Invitations" from={invitations} />}
      <GroupList title="Your groups" from={mine} empty="You are in no group yet." />
      {isOn('discovery') && <OtherGroups />}
    </Screen>
  );
}

function OtherGroups(): ReactNode {
  const all = useHearthPages(hearth.discovery.groups, {});
  const data = all.data?.filter(
    ({ viewer }) => viewer.status !== 'member' && viewer.status !== 'invited',
  );
  return <GroupList title="More groups" from={{ ...all, data }} empty="There are no others." />;
}

interface ListProps {
  title: string;
  from: Pages<Group>;
  empty?: string;
}

function GroupList({ title, from, empty }: ListProps): ReactNode {
  return (
    <Section title={title}>
      <Paged from={from} className="card rows" empty={empty}>
        {({ id, name, description, counts, viewer }) => (
          <Link key={id} className="row" to={pathTo.group(id)}>
            <span className="grow">
              <bdi className="name">{name}</bdi>
              <span className="one-line" dir="auto">
                {description}
              </span>
              <span className="muted">{counted(counts.members, 'member')}</span>
            </span>
            {viewer.status && <span className="chip">{viewer.role ?? viewer.status}</span>}
          </Link>
        )}
      </Paged>
    </Section>
  );
}
