// What posts, questions and events in a group have in common.
import { cascade, copy, derive, type Derivation } from '../../derive';
import type { Collection } from '../../platform/collection';
import type { Transaction } from '../../platform/transaction';
import { requirePermission } from './access';
import { groups } from './collections';
import type { GroupName } from './contract';

export interface Belonging {
  groupId: string | null;
  /** Derived. */
  group: GroupName | null;
}

export interface Openness {
  /** Derived, for effects to depend on. Access is decided by the group itself. */
  groupIsOpen: boolean;
}

/** Needs the right to write there. Locks the group, so a change either comes first or finds the copies. */
export async function copiesForWriting(
  tx: Transaction,
  userId: string,
  groupId: string,
): Promise<Openness & { group: GroupName }> {
  const { group } = await requirePermission(tx, userId, groupId, 'write');
  return { group: { id: groupId, name: group.name }, groupIsOpen: group.access === 'open' };
}

/** The documents follow their group's name, and go with it. */
export function belongToGroups<Data extends Belonging, Pattern extends string>(
  documents: Collection<Data, Pattern>,
): Derivation[] {
  return [
    derive(groups, ({ name, nameRevision: revision }, { groupId: id }) => [
      copy<Belonging, 'group'>(documents.all(['groupId', '==', id]), 'group', {
        value: { id, name },
        revision,
      }),
    ]),
    ...cascade(groups, documents, { via: 'groupId' }),
  ];
}

export function followOpenness<Data extends Belonging & Openness, Pattern extends string>(
  documents: Collection<Data, Pattern>,
): Derivation {
  return derive(groups, ({ access, opennessRevision: revision }, { groupId }) => [
    copy<Openness, 'groupIsOpen'>(documents.all(['groupId', '==', groupId]), 'groupIsOpen', {
      value: access === 'open',
      revision,
    }),
  ]);
}
