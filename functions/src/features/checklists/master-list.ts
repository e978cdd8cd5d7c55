import { checklistLimits } from '../../config';
import { onWrite, type WriteContext } from '../../platform/handler';
import { requirePermission } from '../groups';
import { checklistOf } from './collections';
import {
  checklistFull,
  checklistsContract,
  requirementNotFound,
  type Requirement,
} from './contract';

export const addRequirement = onWrite(
  checklistsContract.add,
  async (context, { groupId, title }) => {
    const added = { id: context.tx.newId(), title };
    await changeList(context, groupId, (list) => {
      if (list.length >= checklistLimits.requirements) throw checklistFull();
      return [...list, added];
    });
    return added;
  },
);

export const renameRequirement = onWrite(
  checklistsContract.rename,
  async (context, { groupId, requirementId: id, title }) => {
    await changeList(context, groupId, (list) => list.with(placeOf(list, id), { id, title }));
    return { id, title };
  },
);

export const removeRequirement = onWrite(
  checklistsContract.remove,
  async (context, { groupId, requirementId }) => {
    await changeList(context, groupId, (list) => list.toSpliced(placeOf(list, requirementId), 1));
    return {};
  },
);

export function placeOf(list: Requirement[], requirementId: string): number {
  const place = list.findIndex(({ id }) => id === requirementId);
  if (place < 0) throw requirementNotFound();
  return place;
}

/** Locks the group, so that the list can't appear behind its deletion. */
async function changeList(
  { tx, userId }: WriteContext,
  groupId: string,
  change: (list: Requirement[]) => Requirement[],
): Promise<void> {
  await requirePermission(tx, userId, groupId, 'manage');
  const doc = checklistOf(groupId);
  tx.set(doc, { requirements: change((await tx.peek(doc))?.requirements ?? []) });
}
