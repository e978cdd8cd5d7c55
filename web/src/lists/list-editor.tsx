import type { PatchOperation, Person } from 'hearth/client';
import type { OpenList } from 'hearth/react';
import { Minus, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Field, Form } from '../ui/form';
import { Avatar } from '../ui/person';
import { Failure } from '../ui/states';
import { ItemTable } from './item-table';
import { itemsOf, type Item } from './items';

interface Props {
  list: OpenList;
  others: { user: Person; item: string | null }[];
  /** Tells the others which item I am on. */
  focus: (itemId: string) => void;
}

export function ListEditor({ list, others, focus }: Props): ReactNode {
  const [refusal, setRefusal] = useState<unknown>(null);
  const canEdit = list.state.role !== 'viewer';

  /** Nothing waits for the server: the replica shows the edit at once, and undoes a refused one. */
  function edit(operation: PatchOperation): void {
    setRefusal(null);
    list.replica.patch([operation]).catch(setRefusal);
  }

  function add(field: (name: string) => string): void {
    const [name, needed] = [field('name'), Number(field('needed'))];
    edit({
      op: 'add',
      path: '/items/-',
      value: { id: crypto.randomUUID(), name, needed, brought: 0 },
    });
  }

  function controls({ id, name, needed }: Item): ReactNode {
    // Offsets add up, so two people who press at the same moment both count.
    const offset = {
      op: 'offset' as const,
      path: ['items', { id }, 'brought'],
      min: 0,
      max: needed,
    };
    const buttons: [string, ReactNode, PatchOperation][] = [
      [`One fewer: ${name}`, <Minus />, { ...offset, value: -1 }],
      [`One more: ${name}`, <Plus />, { ...offset, value: 1 }],
      [`Remove: ${name}`, <Trash2 />, { op: 'remove', path: ['items', { id }] }],
    ];
    return (
      <div className="item-controls">
        <span className="on-item">
          {others
            .filter(({ item }) => item === id)
            .map(({ user }) => (
              <span key={user.id} role="img" aria-label={`${user.displayName} is on this item`}>
                <Avatar of={user} size="small" />
              </span>
            ))}
        </span>
        {canEdit &&
          buttons.map(([label, icon, operation]) => (
            <button
              key={label}
              type="button"
              className={operation.op === 'remove' ? 'icon quiet' : 'icon'}
              aria-label={label}
              onFocus={() => {
                focus(id);
              }}
              onClick={() => {
                // Safari gives a clicked button no focus.
                focus(id);
                edit(operation);
              }}
            >
              {icon}
            </button>
          ))}
      </div>
    );
  }

  return (
    <>
      <ItemTable data={list.state.data} controls={controls} />
      <Failure error={refusal} />
      {!canEdit && <p className="muted">You may view this list, but not change it.</p>}
      {canEdit && itemsOf(list.state.data) && (
        <Form className="inline-form" action="Add" draft={`list:${list.replica.id}`} onSubmit={add}>
          <Field label="New item" name="name" />
          <Field label="How many" name="needed" type="number" min={1} defaultValue={1} />
        </Form>
      )}
    </>
  );
}
