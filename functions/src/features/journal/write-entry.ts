import { requireFeature, requireGroupPermission, timeFrom, writeHandler } from '../../server';
import type { WriteContext } from '../../server';
import { entries, type EntryDoc } from './collections';
import { entryNotFound, journalContract } from './contract';
import { presentEntry } from './present';
import { requireStates } from './states';

export const addEntry = writeHandler(journalContract.add, async (context, input) => {
  const { tx, userId, now } = context;
  const { at, groupId } = input;
  const states = requireStates(input.states, ['states']);
  if (groupId) await requireMembership(context, groupId);

  const id = tx.newId();
  const data = { states, at: at ? timeFrom(at) : now, ...(groupId && { groupId }), createdAt: now };
  tx.create(entries.doc({ userId, entryId: id }), data);
  return presentEntry({ id, data });
});

export const editEntry = writeHandler(journalContract.edit, async (context, { entryId, patch }) => {
  const { groupId: sharedWith, ...old } = await requireEntry(context, entryId);
  const { states, at, groupId = sharedWith } = patch;
  if (groupId && groupId !== sharedWith) await requireMembership(context, groupId);

  const data = {
    ...old,
    ...(states && { states: requireStates(states, ['patch', 'states'], old.states) }),
    ...(at && { at: timeFrom(at) }),
    ...(groupId && { groupId }),
  };
  context.tx.set(entries.doc({ userId: context.userId, entryId }), data);
  return presentEntry({ id: entryId, data });
});

export const deleteEntry = writeHandler(journalContract.delete, async (context, { entryId }) => {
  await requireEntry(context, entryId);
  context.tx.delete(entries.doc({ userId: context.userId, entryId }));
  return {};
});

async function requireEntry({ tx, userId }: WriteContext, entryId: string): Promise<EntryDoc> {
  const entry = await tx.peek(entries.doc({ userId, entryId }));
  if (!entry) throw entryNotFound();
  return entry;
}

/** It needs no lock: whether the author is a member is checked again at each read. */
async function requireMembership(context: WriteContext, groupId: string): Promise<void> {
  requireFeature(context.features, 'groups');
  await requireGroupPermission(context.store, context.userId, groupId, 'write');
}
