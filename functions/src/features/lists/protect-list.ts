import { listLimits } from '../../patching/limits';
import { stepsOf } from '../../patching/path';
import type { Protection } from '../../patching/protection';
import { isEqual } from '../../patching/value';
import { invalidField } from '../../platform/errors';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { byteLength } from '../../platform/json';
import { acceptOwnership, requireOwner } from './access';
import { lists, members, type MemberPaths } from './collections';
import { listsContract, memberNotFound, tooManyPaths } from './contract';
import { changeList } from './manage-list';
import { dropPathsOf, pathsOfOthers, storeMemberPaths } from './member-paths';

export const protectList = writeHandler(
  listsContract.protect,
  async (context, { listId, userId, readOnly = [], writable = [] }) => {
    if (userId === undefined) {
      return changeList(context, listId, { readOnly: JSON.stringify(readOnly) });
    }
    requireDistinct({ readOnly, writable });
    await setMemberPaths(context, { listId, userId }, { readOnly, writable });
    return {};
  },
);

async function setMemberPaths(
  context: WriteContext,
  { listId, userId }: { listId: string; userId: string },
  { readOnly, writable }: Protection,
): Promise<void> {
  const { tx, now } = context;
  const access = await requireOwner(context, listId);
  if (readOnly.length + writable.length === 0) {
    dropPathsOf(tx, listId, access.list, userId);
    return;
  }
  if (userId === context.userId) {
    throw invalidField(['userId'], "is the list's owner, who may change anything");
  }
  // Locked, so that nobody leaves and keeps their paths.
  const member = await tx.get(members.doc({ listId, userId }));
  if (!member) throw memberNotFound();

  const all = pathsOfOthers(access.list, userId).concat({
    userId,
    joinedAt: member.createdAt,
    readOnly: JSON.stringify(readOnly),
    writable: JSON.stringify(writable),
    writer: { userId: context.userId, at: now },
  });
  if (!fitsLimits(all)) throw tooManyPaths();
  storeMemberPaths(tx, lists.doc({ listId }), all);
  acceptOwnership(context, listId, access);
}

function fitsLimits(all: MemberPaths[]): boolean {
  const bytes = all.reduce((sum, one) => sum + byteLength(one.readOnly + one.writable), 0);
  return all.length <= listLimits.membersWithPaths && bytes <= listLimits.memberPathBytes;
}

function requireDistinct({ readOnly, writable }: Protection): void {
  const closed = readOnly.map(stepsOf);
  const at = writable.map(stepsOf).findIndex((open) => closed.some((one) => isEqual(one, open)));
  if (at >= 0) throw invalidField(['writable', at], 'is also in readOnly');
}
