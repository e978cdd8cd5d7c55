// The kinds of unbounded work. A job is plain data, so that a receipt can hold it.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Selection } from '../../platform/collection';
import type { Transaction } from '../../platform/transaction';
import type { FanOutJob } from '../fan-out/model';

export type Job =
  | { type: 'delete'; rows: Selection }
  | { type: 'update'; rows: Selection; fields: Record<string, unknown> }
  | { type: 'unset'; rows: Selection; field: string }
  | { type: 'copy'; rows: Selection; field: string; value: unknown; revision: number }
  | { type: 'custom'; name: string; input: unknown }
  | FanOutJob;

export interface PageContext {
  tx: Transaction;
  now: Timestamp;
  pageSize: number;
  itemTypes: string[];
  /** What the page before returned, or `null` for the first. */
  after: string | null;
}

/** Where to continue, or `null` when the job is done. */
export type Progress = string | null;

export function scanFrom({ pageSize, after }: PageContext): {
  limit: number;
  after: { path: string } | undefined;
} {
  return { limit: pageSize, after: after === null ? undefined : { path: after } };
}

export function progressAfter(rows: { path: string }[], limit: number): Progress {
  return rows.length < limit ? null : (rows.at(-1)?.path ?? null);
}
