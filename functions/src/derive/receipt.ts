import { randomUUID } from 'node:crypto';
import type { Timestamp } from 'firebase-admin/firestore';
import { collection, type Doc, type Selection } from '../platform/collection';
import { digest } from '../platform/digest';
import type { Transaction } from '../platform/transaction';
import type { Count } from './effects';
import type { Job } from './jobs/job';

/** The effects last applied for a fact: enough to notice a change, and to undo each of them. */
export interface Applied {
  counts: Count[];
  entries: { path: string; digest: string }[];
  /** The data and the id of an entry that has no document of its own. */
  carried?: { id: string };
  jobs: { key: string; digest: string; undo: Job | null }[];
  /** Jobs that have not finished. They stay here until they have, whatever the queue does. */
  owed: OwedJob[];
}

export interface OwedJob {
  key: string;
  job: Job;
  after: string | null;
}

export interface Receipt extends Applied {
  /** The fact's path. */
  fact: string;
  factExists: boolean;
  /** When `carried` was last changed. */
  carriedAt?: Timestamp;
  /** The documents that `counts` go to, so that the audit can find a counter's facts. */
  targets: string[];
  /** Names the next page of the owed jobs, and so its task. `null` when nothing is owed. */
  step: string | null;
}

export const nothingApplied: Applied = { counts: [], entries: [], jobs: [], owed: [] };

export const receipts = collection('receipts/{factKey}').of<Receipt>();

export function receiptOf(factPath: string): Doc<Receipt> {
  return receipts.doc({ factKey: digest(factPath) });
}

export function receiptsCountingTo(target: string): Selection<Receipt> {
  return receipts.all(['targets', 'array-contains', target]);
}

/** Stores a receipt under a new step, or deletes one that has nothing left to remember. */
export function saveReceipt(
  tx: Transaction,
  receipt: Omit<Receipt, 'step' | 'targets'>,
): string | null {
  const { fact, factExists, counts, entries, carried, jobs, owed } = receipt;
  const step = owed.length > 0 ? randomUUID() : null;
  const hasEffects = factExists && (!!carried || counts.length + entries.length + jobs.length > 0);
  const targets = targetsOf(counts);
  if (step !== null || hasEffects) tx.set(receiptOf(fact), { ...receipt, targets, step });
  else tx.delete(receiptOf(fact));
  return step;
}

/** Whether the audit would find this receipt from each of its counters, and from no other. */
export function listsItsTargets(receipt: Receipt | undefined): boolean {
  return !receipt || digest([receipt.targets]) === digest([targetsOf(receipt.counts)]);
}

/** Ignores their order, which is that of the features and so differs between versions and apps. */
export function digestOf({
  counts = [],
  entries = [],
  carried,
  jobs = [],
}: Partial<Applied>): string {
  const sorted = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] =>
    items.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return digest([
    sorted(counts, ({ path, field }) => `${path} ${field}`),
    sorted(entries, ({ path }) => path),
    sorted(jobs, ({ key }) => key),
    carried,
  ]);
}

export function targetsOf(counts: Count[]): string[] {
  return [...new Set(counts.map(({ path }) => path))];
}
