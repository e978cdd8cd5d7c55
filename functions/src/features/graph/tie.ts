import type { Timestamp } from 'firebase-admin/firestore';
import type { Doc } from '../../platform/collection';
import type { Documents } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { relations, type RelationDoc, type Stance } from './collections';
import type { Relation } from './contract';

/** A stored relation, turned to the side of one of its two users. Clients get a `Relation`. */
export interface Tie {
  myId: string;
  theirId: string;
  mine: Stance;
  theirs: Stance;
}

export interface Follow {
  followerId: string;
  followedId: string;
  since: Timestamp;
}

const neutral: Stance = { followingSince: null };
const strangers: RelationDoc = { low: neutral, high: neutral };

/** firestore.rules must order a pair in the same way. */
function isLow(myId: string, theirId: string): boolean {
  return myId < theirId;
}

function relationOf(myId: string, theirId: string): Doc<RelationDoc> {
  const [lowId, highId] = isLow(myId, theirId) ? [myId, theirId] : [theirId, myId];
  return relations.doc({ lowId, highId });
}

export async function loadTie(docs: Documents, myId: string, theirId: string): Promise<Tie> {
  const stored = myId === theirId ? undefined : await docs.get(relationOf(myId, theirId));
  const { low, high } = stored ?? strangers;
  const [mine, theirs] = isLow(myId, theirId) ? [low, high] : [high, low];
  return { myId, theirId, mine, theirs };
}

export function saveTie(tx: Transaction, { myId, theirId, mine, theirs }: Tie): void {
  const doc = relationOf(myId, theirId);
  if (!isFollowing(mine) && !isFollowing(theirs)) tx.delete(doc);
  else if (isLow(myId, theirId)) tx.set(doc, { low: mine, high: theirs });
  else tx.set(doc, { low: theirs, high: mine });
}

export function isFollowing(stance: Stance): boolean {
  return stance.followingSince !== null;
}

/** The follows in a relation: none, one or two. */
export function followsIn(
  { low, high }: RelationDoc,
  { lowId, highId }: { lowId: string; highId: string },
): Follow[] {
  return [
    { followerId: lowId, followedId: highId, since: low.followingSince },
    { followerId: highId, followedId: lowId, since: high.followingSince },
  ].filter((follow): follow is Follow => follow.since !== null);
}

export function presentRelation({ theirId, mine, theirs }: Tie): Relation {
  return { userId: theirId, following: isFollowing(mine), followedBy: isFollowing(theirs) };
}
