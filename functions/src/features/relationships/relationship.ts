import type { Doc } from '../../platform/collection';
import type { Documents } from '../../platform/reader';
import { silenceOf } from '../../platform/server-call';
import type { Transaction } from '../../platform/transaction';
import { relations, type RelationDoc, type Relationship, type Stance } from './collections';
import { isListening } from './predicates';

type Pair = Record<'lowId' | 'highId', string>;

const neutral: Stance = {
  followingSince: null,
  followRequestedAt: null,
  befriendedAt: null,
  blockedAt: null,
  mutedAt: null,
  swipe: null,
};

/** profiles/rules.ts must order a pair in the same way. */
function isLow(myId: string, theirId: string): boolean {
  return myId < theirId;
}

export function relationOf(myId: string, theirId: string): Doc<RelationDoc> {
  const [lowId, highId] = isLow(myId, theirId) ? [myId, theirId] : [theirId, myId];
  return relations.doc({ lowId, highId });
}

function toRelationship(
  stored: RelationDoc | undefined,
  myId: string,
  theirId: string,
): Relationship {
  const { low = neutral, high = neutral, shared = null } = stored ?? {};
  const [mine, theirs] = isLow(myId, theirId) ? [low, high] : [high, low];
  return { myId, theirId, mine, theirs, shared, ...silenceOf(stored) };
}

export async function loadRelationship(
  docs: Documents,
  myId: string,
  theirId: string,
): Promise<Relationship> {
  const stored =
    myId === theirId ? undefined : await docs.getIfAny(relations.all(), relationOf(myId, theirId));
  return toRelationship(stored, myId, theirId);
}

/** For two users who are known to have one. It needs no query of its own. */
export async function loadExpectedRelationship(
  docs: Documents,
  myId: string,
  theirId: string,
): Promise<Relationship> {
  return toRelationship(await docs.get(relationOf(myId, theirId)), myId, theirId);
}

/** A relation from each of its two sides. */
export function relationshipsIn(relation: RelationDoc, { lowId, highId }: Pair): Relationship[] {
  return [toRelationship(relation, lowId, highId), toRelationship(relation, highId, lowId)];
}

export function saveRelationship(
  tx: Transaction,
  { myId, theirId, mine, theirs, shared, ...rest }: Relationship,
): void {
  const doc = relationOf(myId, theirId);
  const [low, high] = isLow(myId, theirId) ? [mine, theirs] : [theirs, mine];
  const knownTo = [
    ...(isKnown(mine, theirs) ? [myId] : []),
    ...(isKnown(theirs, mine) ? [theirId] : []),
  ].sort();
  if (knownTo.length === 0) tx.delete(doc);
  else {
    const relation = {
      low,
      high,
      userIds: [myId, theirId].sort(),
      knownTo,
      shared,
      ...silenceOf(rest),
    };
    tx.set(doc, { ...relation, listenerIds: listenerIdsOf(relation, relations.idsOf(doc.path)) });
  }
}

export function listenerIdsOf(relation: RelationDoc, pair: Pair): string[] {
  return relationshipsIn(relation, pair)
    .filter(isListening)
    .map(({ myId }) => myId);
}

function isKnown(mine: Stance, theirs: Stance): boolean {
  return theirs.followingSince !== null || Object.values(mine).some((since) => since !== null);
}
