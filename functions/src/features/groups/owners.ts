import { invariant } from '../../derive';
import type { Selection } from '../../platform/collection';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { groups, memberships, type MembershipDoc } from './collections';

function ownersOf(groupId: string): Selection<MembershipDoc> {
  return memberships.under({ groupId }, ['status', '==', 'member'], ['role', '==', 'owner']);
}

/** The ids of the newest. */
export async function findOwners(docs: Reader, groupId: string, limit: number): Promise<string[]> {
  const rows = await docs.findIds(ownersOf(groupId), { orderBy: ['createdAt', 'desc'], limit });
  return rows.map(({ id }) => id);
}

export const ownersAreCounted = invariant('owners', groups, async (docs, { path }) => ({
  owners: await docs.count(ownersOf(groups.idsOf(path).groupId), {
    orderBy: ['createdAt', 'desc'],
    limit: unlimited,
  }),
}));
