import type { Group } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { hearth, isOn } from '../backend';
import { ReportButton } from '../moderation/report-button';
import { Call } from '../ui/action';
import { DialogButton } from '../ui/dialog';
import { Menu } from '../ui/menu';
import { GroupForm } from './group-form';
import { isAtLeast } from './roles';

export function MembershipButton({ group }: { group: Group }): ReactNode {
  const navigate = useNavigate();
  const { status } = group.viewer;
  const call = { input: { groupId: group.id }, refresh: [hearth.discovery.groups] };

  const leave = (label: string, confirm?: string): ReactNode => (
    <Call
      {...call}
      operation={hearth.groups.leave}
      confirm={confirm}
      // From outside, a private group is not to be found.
      onDone={() => group.access === 'private' && navigate('/groups')}
    >
      {label}
    </Call>
  );
  const join = (label: string): ReactNode => (
    <Call {...call} operation={hearth.groups.join} className="primary">
      {label}
    </Call>
  );

  switch (status) {
    case 'member':
      return leave(
        'Leave',
        group.access === 'open' ? undefined : 'Leave? To come back, you must be let in again.',
      );
    case 'requested':
      return leave('Withdraw request');
    case 'invited':
      return (
        <>
          {leave('Decline')}
          {join('Accept invitation')}
        </>
      );
    case 'banned':
      return null;
    case null:
      return join(group.access === 'open' ? 'Join' : 'Ask to join');
  }
}

export function GroupMenu({ group }: { group: Group }): ReactNode {
  const groupId = group.id;
  const navigate = useNavigate();
  const update = useHearthMutation(hearth.groups.update);
  const isOwner = isAtLeast('owner', group);
  if (!isAtLeast('admin', group) && !isOn('moderation')) return null;

  return (
    <Menu label="More about this group">
      {isAtLeast('admin', group) && (
        <DialogButton label="Edit" title="Edit this group">
          {(close) => (
            <GroupForm
              group={group}
              onSubmit={(patch) => update.mutateAsync({ groupId, patch }).then(close)}
            />
          )}
        </DialogButton>
      )}
      {isOwner ? (
        <Call
          operation={hearth.groups.delete}
          input={{ groupId }}
          className="danger"
          confirm="Delete this group, with all its posts, events and questions?"
          onDone={() => navigate('/groups')}
        >
          Delete
        </Call>
      ) : (
        <ReportButton target={{ type: 'group', groupId }} />
      )}
    </Menu>
  );
}
