// The document that holds a counter.
import { Timestamp } from 'firebase-admin/firestore';
import { isObject, valueAt } from '../../platform/json';
import type { Transaction } from '../../platform/transaction';
import { latestLabel, type Label } from './label';

/** Numbers by dotted field path. */
export type Amounts = Record<string, number>;

export interface Change {
  path: string;
  isTally: boolean;
  amounts: Amounts;
  label?: Label;
}

export interface Counting {
  /** Each write pushes this out by a second. In milliseconds since 1970. */
  busyUntil: number;
  shards: number;
  /** Changes with each rollup, and so names the task of the next one. */
  round: string;
}

export interface TargetDoc extends Record<string, unknown> {
  counting?: Counting;
}

/** A counter that was never written, or holds something else, starts from zero. */
export function numberAt(data: unknown, field: string): number {
  const value = valueAt(data, field);
  return typeof value === 'number' && Number.isSafeInteger(value) ? value : 0;
}

export function sumAmounts(all: Amounts[]): Amounts {
  const sums: Amounts = {};
  for (const [field, by] of all.flatMap((amounts) => Object.entries(amounts))) {
    sums[field] = (sums[field] ?? 0) + by;
  }
  return sums;
}

export function totalsAfter(target: TargetDoc | undefined, amounts: Amounts): Amounts {
  return Object.fromEntries(
    Object.entries(amounts).map(([field, by]) => [field, numberAt(target, field) + by]),
  );
}

/**
 * Adds to a target that the transaction has locked or peeked at. Nothing is clamped at zero: that
 * would hide drift. Only a tally is ever created.
 */
export function addToTarget(
  tx: Transaction,
  { path, isTally, amounts, label }: Change,
  { target, counting }: { target: TargetDoc | undefined; counting: Counting },
): void {
  const totals = totalsAfter(target, amounts);
  if (isTally && Object.keys(totals).some((field) => isWithin(field, 'members'))) {
    const members = membersAfter(target, totals);
    if (Object.keys(members).length === 0) tx.delete({ path });
    else tx.set({ path }, { members, counting });
  } else if (isTally && totals.count === 0) tx.delete({ path });
  else if (isTally) tx.set({ path }, { ...relabelled(target, label), ...totals, counting });
  else if (target) tx.update({ path }, { ...totals, counting });
}

function membersAfter(target: TargetDoc | undefined, totals: Amounts): Record<string, unknown> {
  const members = new Map(Object.entries(isObject(target?.members) ? target.members : {}));
  for (const [field, total] of Object.entries(totals)) {
    const key = field.slice('members.'.length);
    if (total === 0) members.delete(key);
    else members.set(key, total);
  }
  return Object.fromEntries(members);
}

function relabelled(target: TargetDoc | undefined, label: Label | undefined): object | undefined {
  // A correction by the audit may come without a label, which must not erase the one there is.
  if (!label) return target;
  const { updatedAt } = target ?? {};
  const stored = updatedAt instanceof Timestamp ? { ...label, updatedAt } : undefined;
  return latestLabel([stored, label]).label;
}

/** Whether a dotted field is `outer` or lies inside it. */
export function isWithin(field: string, outer: string): boolean {
  return `${field}.`.startsWith(`${outer}.`);
}
