import type { Group } from 'hearth/client';
import type { ReactNode } from 'react';
import { Field, Form, Select, TextArea } from '../ui/form';

type Details = Pick<Group, 'name' | 'description' | 'access'>;

export const accessNames: Record<Group['access'], string> = {
  open: 'Open to everyone',
  approval: 'Members are approved',
  private: 'By invitation only',
};

interface Props {
  /** Absent for a new one. */
  group?: Group;
  onSubmit: (details: Details) => Promise<unknown>;
}

export function GroupForm({ group, onSubmit }: Props): ReactNode {
  return (
    <Form
      action={group ? 'Save' : 'Create'}
      draft={group ? undefined : 'group'}
      onSubmit={(field) =>
        onSubmit({
          name: field('name'),
          description: field('description'),
          access: field('access') as Group['access'],
        })
      }
    >
      <Field label="Name" name="name" defaultValue={group?.name} />
      <TextArea
        label="Description"
        name="description"
        required={false}
        defaultValue={group?.description}
      />
      <Select
        label="Who can join"
        name="access"
        options={accessNames}
        defaultValue={group?.access}
      />
    </Form>
  );
}
