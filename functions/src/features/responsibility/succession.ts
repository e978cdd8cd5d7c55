// Whether someone is bound to the top role, and who gets it after them.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Selection } from '../../platform/collection';
import type { Documents, Row } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { users } from '../profiles/shared';
import { isBlocked, loadRelationship } from '../relationships/shared';

const candidatesAtOnce = 10;
/** Each costs three reads. */
const candidatesPerRole = 100;

export interface RoleHolder {
  /** `false` from being handed the top role until they take it up. The first release has none. */
  hasAccepted?: boolean;
  createdAt: Timestamp;
}

/** Without a record, only the founder is known to have: they joined in the moment of its creation. */
export function hasAccepted(holder: RoleHolder, founded: { createdAt: Timestamp }): boolean {
  return holder.hasAccepted ?? holder.createdAt.isEqual(founded.createdAt);
}

/**
 * The first who has no block with the leaver. One who is suspended could run nothing, so they are
 * chosen only if no other is. Failing that, it goes back to one who has run it, block or not: that
 * forces nothing new on them, and their work would otherwise be deleted.
 */
export async function chooseSuccessor<Candidate extends { id: string }>(
  docs: Documents,
  leaverId: string,
  batches: AsyncIterable<Candidate[]> | Iterable<Candidate[]>,
  hasRunIt: (candidate: Candidate) => boolean,
): Promise<Candidate | undefined> {
  let suspended: Candidate | undefined;
  let former: Candidate | undefined;
  for await (const batch of batches) {
    const judged = batch.map(async (candidate) => {
      const [user, relationship] = await Promise.all([
        docs.get(users.doc({ userId: candidate.id })),
        loadRelationship(docs, leaverId, candidate.id),
      ]);
      if (!user || candidate.id === leaverId) return [];
      return [{ candidate, isSuspended: user.suspended, hasBlock: isBlocked(relationship) }];
    });
    for (const { candidate, isSuspended, hasBlock } of (await Promise.all(judged)).flat()) {
      if (!hasBlock && !isSuspended) return candidate;
      if (!hasBlock) suspended ??= candidate;
      else if (hasRunIt(candidate)) former ??= candidate;
    }
  }
  return suspended ?? former;
}

/** The members of each role in turn, the earliest first. They are locked, so none leaves meanwhile. */
export async function* bySeniority<Data extends RoleHolder>(
  tx: Transaction,
  roles: Selection<Data>[],
): AsyncGenerator<Row<Data>[]> {
  for (const ofRole of roles) {
    let tried = 0;
    const orderBy: ['createdAt', 'asc'] = ['createdAt', 'asc'];
    for await (const rows of tx.pages(ofRole, { orderBy, limit: candidatesAtOnce })) {
      yield rows;
      if ((tried += rows.length) >= candidatesPerRole) break;
    }
  }
}
