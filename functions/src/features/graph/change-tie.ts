import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import { requireOwnProfile, users, type UserDoc } from '../profiles';
import { userNotFound } from '../profiles/contract';
import { isBlocked, loadTie, saveTie, type Stance, type Tie } from '../ties';
import { selfRelation, type Relation } from './contract';
import { presentRelation } from './relation';

export interface Pair {
  tie: Tie;
  me: UserDoc;
  them: UserDoc;
}

export interface TieChange {
  mine?: Partial<Stance>;
  theirs?: Partial<Stance>;
  shared?: Tie['shared'];
}

/**
 * Changes the caller's tie to someone. Drawing back always works. An `approach` needs them to be
 * visible, which is judged under the lock, so none lands behind a block.
 */
export async function changeTie(
  { store, tx, userId }: WriteContext,
  { userId: theirId }: { userId: string },
  kind: 'approach' | 'withdrawal',
  decide: (pair: Pair) => TieChange,
): Promise<Relation> {
  if (theirId === userId) throw selfRelation();
  // Their profile is read without a lock: a popular one is busy counting followers.
  const them = await store.get(users.doc({ userId: theirId }));
  if (!them) throw userNotFound();
  const tie = await loadTie(tx, userId, theirId);
  if (kind === 'approach' && (them.suspended || isBlocked(tie))) throw userNotFound();

  const { mine, theirs, ...rest } = decide({
    tie,
    me: await requireOwnProfile(store, userId),
    them,
  });
  const changed = {
    ...tie,
    ...rest,
    mine: { ...tie.mine, ...mine },
    theirs: { ...tie.theirs, ...theirs },
  };
  if (digest(changed) !== digest(tie)) saveTie(tx, changed);
  return presentRelation(changed);
}
