// The kinds of unbounded work, and what one page of each does.
import type { Timestamp } from 'firebase-admin/firestore';
import { Collection, type Selection } from '../platform/collection';
import type { Row } from '../platform/reader';
import type { Store } from '../platform/store';
import type { Transaction } from '../platform/transaction';

interface Delivery {
  /** The pattern of the readers' inboxes. */
  inbox: string;
  channelId: string;
}

export type Job =
  | { type: 'delete'; rows: Selection }
  | { type: 'update'; rows: Selection; fields: Record<string, unknown>; revision: number }
  | (Delivery & { type: 'deliver'; rows: Selection; itemId: string; item: object })
  | (Delivery & {
      type: 'backfill';
      rows: Selection<{ createdAt: Timestamp }>;
      readerId: string;
      limit: number;
    });

export interface JobPage {
  /** Called once every page of the transaction has done its reads. */
  write: () => void;
  /** The path to continue after, or `null` when the job is done. */
  next: string | null;
}

interface PageContext {
  store: Store;
  tx: Transaction;
  pageSize: number;
}

export async function readJobPage(
  { store, tx, pageSize }: PageContext,
  job: Job,
  after: string | null,
): Promise<JobPage> {
  const scan = { limit: pageSize, after: after === null ? undefined : { path: after } };
  const page = <Data>(rows: Row<Data>[], writeRow: (row: Row<Data>) => void): JobPage => ({
    write: () => {
      rows.forEach(writeRow);
    },
    next: rows.length < pageSize ? null : (rows.at(-1)?.path ?? null),
  });

  // Deletes and updates scan without locks, so that they don't hold up the rows' own traffic.
  // Deliveries lock what they scan: see `fanOut`.
  switch (job.type) {
    case 'delete':
      return page(await store.findIds(job.rows, scan), (row) => {
        tx.delete(row);
      });
    case 'update':
      return page(await store.findIds(job.rows, scan), (row) => {
        tx.update(row, job.fields);
      });
    case 'deliver':
      return page(await tx.findIds(job.rows, scan), (reader) => {
        deliver(tx, job, { readerId: reader.id, itemId: job.itemId, item: job.item });
      });
    case 'backfill': {
      const newest = await tx.find(job.rows, { orderBy: ['createdAt', 'desc'], limit: job.limit });
      const onlyPage = page(newest, ({ id, data }) => {
        deliver(tx, job, { readerId: job.readerId, itemId: id, item: data });
      });
      return { ...onlyPage, next: null };
    }
  }
}

function deliver(
  tx: Transaction,
  { inbox, channelId }: Delivery,
  { readerId, itemId, item }: { readerId: string; itemId: string; item: object },
): void {
  const doc = new Collection(inbox).docAt([readerId, itemId]);
  tx.set(doc, { ...item, via: { channel: channelId, item: itemId } });
}
