// A busy counter collects its changes in shards, until a rollup moves them into its document.
import { randomInt } from 'node:crypto';
import { FieldValue, type Timestamp } from 'firebase-admin/firestore';
import { collection, type Selection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { Reader, Row } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { counterLimits } from '../limits';
import type { Label } from './label';
import type { Amounts, Change } from './target';

export interface ShardDoc {
  target: string;
  isTally: boolean;
  amounts: Amounts;
  /** How many changes it has taken. */
  writes: number;
  label?: Label;
  /** The times of all its labels, since no write can keep a maximum without reading. */
  times?: Timestamp[];
}

export const shards = collection('counters/{targetKey}/shards/{shardId}').of<ShardDoc>();

/** Adds without reading, so that any number of facts can count at once. */
export function addToShard(
  tx: Transaction,
  { path, isTally, amounts, label }: Change,
  shardCount = counterLimits.minShards,
): void {
  const increments = Object.entries(amounts).map(
    ([field, by]) => [field, FieldValue.increment(by)] as const,
  );
  tx.merge(shards.doc({ targetKey: digest(path), shardId: String(randomInt(shardCount)) }), {
    target: path,
    isTally,
    amounts: Object.fromEntries(increments),
    writes: FieldValue.increment(1),
    ...(label && { label, times: FieldValue.arrayUnion(label.updatedAt) }),
  });
}

export function labelsIn({ label, times = [] }: ShardDoc): Label[] {
  return times.map((updatedAt) => ({ ...label, updatedAt }));
}

export function shardsOf(target: string): Selection<ShardDoc> {
  return shards.under({ targetKey: digest(target) });
}

const allShards = { limit: 500 };

export function findShards(reader: Reader, target: string): Promise<Row<ShardDoc>[]> {
  return reader.find(shardsOf(target), allShards);
}

/** One by one: a query's lock would hold up new shards, and on the emulator those of every counter. */
export async function lockShards(
  tx: Transaction,
  target: string,
): Promise<Omit<Row<ShardDoc>, 'id'>[]> {
  const rows = await tx.unlocked.findIds(shardsOf(target), allShards);
  const locked = await Promise.all(rows.map(({ path }) => tx.get<ShardDoc>({ path })));
  return rows.flatMap(({ path }, at) => (locked[at] ? { path, data: locked[at] } : []));
}
